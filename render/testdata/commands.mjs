// Prints, for pieces of our markup, the commands that npm's encoders send for the same thing.
import Encoder from "@point-of-sale/receipt-printer-encoder";
import receiptline from "receiptline";

const cases = [];
const add = (encoder, profile, markup, commands) =>
  cases.push({ encoder, profile, markup, commands: commands.map((bytes) => Buffer.from(bytes, "latin1").toString("base64")) });

// Each command is compared by itself, since encoders differ in what they reset and in their order.
function commandsOf(profile, write) {
  const lines = write(new Encoder({ printerModel: profile })).encode("lines");
  const commands = lines.flat().filter((item) => item.payload?.length && item.type !== "align" && item.type !== "empty");
  const flush = /^\x1b\x1dP/; // for a job without a line end or a cut, which ours always have
  return commands.map((item) => Buffer.from(item.payload).toString("latin1")).filter((command) => !flush.test(command));
}

const features = {
  "<bold>a</bold>": (e) => e.bold(true).text("a").bold(false),
  "<underline>a</underline>": (e) => e.underline(true).text("a").underline(false),
  "<invert>a</invert>": (e) => e.invert(true).text("a").invert(false),
  '<size width="3" height="2">a</size>': (e) => e.size(3, 2).text("a").size(1, 1),
  Ж: (e) => e.codepage("cp866").text("Ж"),
};
for (const profile of ["epson-tm-t88v", "pos-5890", "star-tsp100iv"]) {
  for (const [markup, write] of Object.entries(features)) {
    const own = commandsOf(profile, write);
    // Plain letters need no code page, so we select none.
    add("receipt-printer-encoder", profile, markup, markup === "Ж" ? own : own.filter((command) => !/^\x1b\x1d?t/.test(command)));
  }
}
add("receipt-printer-encoder", "epson-tm-t88v", "<drawer/>", commandsOf("epson-tm-t88v", (e) => e.pulse(0, 50, 500)));
add("receipt-printer-encoder", "epson-tm-t88v", '<qrcode size="5">hi</qrcode>', commandsOf("epson-tm-t88v", (e) => e.qrcode("hi", 2, 5, "m")));
add("receipt-printer-encoder", "star-tsp100iv", "<drawer/>", commandsOf("star-tsp100iv", (e) => e.pulse()));

const sentBy = (command, pattern) => [receiptline.transform("-\n=", { cpl: 48, command }).match(pattern)[0]];
add("receiptline", "epson-tm-m30", "<cut/>", sentBy("escpos", /\x1dVB\x00/));
add("receiptline", "star-tsp100iv", "<cut/>", sentBy("starsbcs", /\x1bd[\x033]/).map((cut) => cut.replace("3", "\x03")));
for (const pattern of [/\x1b\*rA/, /\x1b\*rP0\x00/, /\x1b\*rB/]) {
  add("receiptline", "star-tsp100iii", "a<cut/>", sentBy("stargraphic", pattern));
}
console.log(JSON.stringify(cases));
