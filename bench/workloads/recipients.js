import { emailAddress, fullName } from "./support/vocabulary.js";

/** The address lines of a mailing list's subscribers: dozens of new strings, so the output matters. */
export const recipients = {
  name: "recipients",
  rule: {
    map: [
      { filter: [{ var: "members" }, { var: "subscribed" }] },
      { cat: [{ var: "name" }, " <", { var: "email" }, ">"] },
    ],
  },
  documentCount: 100,
  createDocument: (random) => ({
    list: random.pick(["announcements", "weekly-digest", "billing"]),
    members: random.list(30, 90, () => ({
      id: random.integer(1, 999_999),
      name: fullName(random),
      email: emailAddress(random),
      subscribed: random.chance(0.8),
    })),
  }),
};
