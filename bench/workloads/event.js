import { emailAddress } from "./support/vocabulary.js";

const AUTHORS = ["Zoë Müller", "José Núñez", "Łukasz Wójcik", "山田 太郎", "Ольга Петрова", "Sam Carter"];
const SENTENCES = [
  "Thanks for getting back to me so quickly.",
  "The export still stops at about 80%, and I have attached the log.",
  'It says "connection reset by peer" and then closes.',
  "The file is at C:\\Users\\Public\\Reports\\export.csv on the shared machine.",
  "Steps:\n\t1. Open the dashboard\n\t2. Choose “Export”\n\t3. Wait",
  "Die Rechnung über 1.250 € wurde für März doppelt gebucht.",
  "Le problème persiste après la mise à jour.",
  "ログイン後に画面が真っ白になります。",
  "Спасибо, теперь всё работает.",
  "That fixed it 🎉👍",
];

const createComment = (random) => ({
  id: random.integer(1_000_000, 9_999_999),
  createdAt: random.timestamp(),
  author: { name: random.pick(AUTHORS), email: emailAddress(random), staff: random.chance(0.5) },
  body: random.list(2, 8, () => random.pick(SENTENCES)).join("\n"),
  attachments: random.list(0, 1, () => ({
    url: `https://files.example.com/${random.hex(20)}`,
    bytes: random.integer(500, 4_000_000),
  })),
});

/**
 * Routes a pretty-printed 20 KB help-desk event, full of non-ASCII text and escapes, by three fields.
 * They lie at its start, middle and end, so a reader gains nothing by stopping early.
 */
export const event = {
  name: "event",
  rule: {
    and: [
      { in: [{ var: "type" }, ["ticket.updated", "ticket.reopened", "ticket.escalated"]] },
      { ">=": [{ var: "ticket.priority" }, 2] },
      { "!==": [{ var: "account.plan" }, "free"] },
    ],
  },
  documentCount: 50,
  indent: 2,
  createDocument: (random) => ({
    id: random.hex(32),
    type: random.pick(["ticket.updated", "ticket.reopened", "ticket.escalated", "ticket.closed"]),
    occurredAt: random.timestamp(),
    ticket: {
      subject: random.pick(SENTENCES),
      comments: random.list(12, 20, () => createComment(random)),
      priority: random.integer(1, 4),
      internalNotes: random.list(12, 20, () => createComment(random)),
    },
    account: { owner: random.pick(AUTHORS), plan: random.pick(["free", "pro", "team", "enterprise"]) },
  }),
};
