const words = (text) => text.split(" ");

export const COUNTRIES = words("US CA GB DE FR NL ES BR IN JP AU MX");
export const CITIES = words("Austin Toronto Leeds Hamburg Lyon Utrecht Valencia Recife Pune Osaka");
const FIRST_NAMES = words("Ada Ben Carmen Dmitri Elizabeth Farid Grace Hiro Imani Jo Kwame Priya");
const LAST_NAMES = words("Adams Brown Chen Fernandez Ito Kowalski Li Nakamura Okafor Patel Smith");
export const DOMAINS = words("example.com example.org mail.example.net corp.example.com");

export function emailAddress(random) {
  const mailbox = `${random.pick(FIRST_NAMES)}.${random.pick(LAST_NAMES)}${random.integer(1, 999)}`;
  return `${mailbox.toLowerCase()}@${random.pick(DOMAINS)}`;
}

export const fullName = (random) => `${random.pick(FIRST_NAMES)} ${random.pick(LAST_NAMES)}`;
