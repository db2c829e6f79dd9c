// A workload is { name, rule, documentCount, createDocument(random), indent? }. Its rule keeps to the
// operators of json-logic-js, and to inputs on which all the engines agree.
import { cart } from "./cart.js";
import { eligibility } from "./eligibility.js";
import { event } from "./event.js";
import { flag } from "./flag.js";
import { readings } from "./readings.js";
import { recipients } from "./recipients.js";
import { table } from "./table.js";

export const workloads = [flag, eligibility, table, cart, recipients, event, readings];
