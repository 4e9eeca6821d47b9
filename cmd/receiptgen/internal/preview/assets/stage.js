// The stage shows the receipts. It alone scrolls, so that a redraw keeps the reader's place.
import { $, element } from "./dom.js";

let shown = ""; // left alone while it stays the same
let addresses = []; // of the blobs on the stage

const bytesOf = (base64) => Uint8Array.from(atob(base64 ?? ""), (character) => character.charCodeAt(0));
const textOf = (base64) => new TextDecoder().decode(bytesOf(base64));

function addressOf(base64, type) {
  addresses.push(URL.createObjectURL(new Blob([bytesOf(base64)], { type })));
  return addresses.at(-1);
}

const image = (base64, type) => element("img", { alt: "The receipt", src: addressOf(base64, type) });

// The frame runs no scripts. It shares our origin only so that its height can be read.
const frame = (html) => element("iframe", { title: "The receipt", sandbox: "allow-same-origin", srcdoc: withTypeOfThePDF(html) });

const withTypeOfThePDF = (html) =>
  html.includes('<article class="p-') ? html.replace("</head>", '<link rel="stylesheet" href="/type.css"></head>') : html;

// A page keeps its width in a narrow window, and is shown smaller. Only "Phone" lets it take a phone's layout.
function fitSheet(page) {
  const sheetWidth = 820;
  const room = page.parentElement.clientWidth;
  const isShrunk = page.contentDocument?.querySelector("article.sheet") && room < sheetWidth && !$("receipts").classList.contains("phone");
  page.style.width = isShrunk ? `${sheetWidth}px` : "";
  page.style.zoom = isShrunk ? room / sheetWidth : "";
}

function draw({ format, mediaType, output, pages, listing }) {
  if (pages) {
    const commands = listing ? [element("details", {}, element("summary", {}, "Commands"), element("pre", {}, listing))] : [];
    return [...pages.map((page) => image(page, "image/svg+xml")), ...commands];
  }
  if (format === "html") return [frame(textOf(output))];
  if (format === "png") return [image(output, mediaType)];
  if (format === "pdf") return [element("iframe", { title: "The receipt", className: "viewer", src: `${addressOf(output, mediaType)}#navpanes=0` })];
  return [element("pre", {}, listing ?? textOf(output))];
}

// keepingPlace holds the stage's height while its content changes.
async function keepingPlace(change) {
  const receipts = $("receipts");
  const top = $("stage").scrollTop;
  receipts.style.minHeight = `${receipts.offsetHeight}px`;
  await change();
  for (const page of receipts.querySelectorAll("iframe[srcdoc]")) {
    fitSheet(page);
    page.style.height = "0";
    page.style.height = `${page.contentDocument?.documentElement.scrollHeight ?? 600}px`;
  }
  receipts.style.minHeight = "";
  $("stage").scrollTop = top;
}

const loaded = (part) => new Promise((resolve) => { part.onload = part.onerror = resolve; });

export function showPictures(pictures) {
  const content = JSON.stringify(pictures);
  if (!pictures || content === shown) return;
  shown = content;
  addresses.forEach(URL.revokeObjectURL);
  addresses = [];

  // HTML is only ever downloaded from its address: opened, it would run as this page.
  const [first] = pictures;
  const type = first.format === "html" ? "application/octet-stream" : first.mediaType;
  Object.assign($("download"), { href: addressOf(first.output, type), download: first.fileName });

  const isGallery = pictures.length > 1;
  const figures = pictures.map((picture) =>
    element("figure", {}, ...(isGallery ? [element("figcaption", {}, picture.order)] : []), ...draw(picture)));
  keepingPlace(async () => {
    $("receipts").classList.toggle("gallery", isGallery);
    $("receipts").replaceChildren(...figures);
    await Promise.all([...$("receipts").querySelectorAll("img, iframe[srcdoc]")].map(loaded));
    await Promise.all([...$("receipts").querySelectorAll("iframe[srcdoc]")].map((page) => page.contentDocument?.fonts.ready));
  });
}

export function showAsPhone(isPhone) {
  if ($("receipts").classList.contains("phone") === isPhone) return;
  keepingPlace(() => $("receipts").classList.toggle("phone", isPhone));
}

window.addEventListener("resize", () => keepingPlace(() => {}));
