import { describe, expect, test } from "vitest";
import { FONTS, setText } from "../../support/fonts.ts";
import { mupdfText, pdfjsText, popplerText } from "../../support/readers.ts";
import { hasTool } from "../../support/tools.ts";

const BUNDLED = [
  ["ligatures", "office fluffy fjord"],
  ["one glyph for two texts", "é e\u0301 Å A\u030a é"],
  ["stacked marks", "Tie\u0302\u0301ng Việt x\u0323\u0301y q\u0307b"],
  ["Devanagari", "हिन्दी किताबें क्षत्रिय धर्म कुछ द्वारा"],
  ["Thai", "น้ำ ที่นี่ ภาษาไทย ป่า"],
  ["Arabic", "مرحبا بالعالم السلام لا الله في تجربة"],
  ["Arabic ligatures", "السلام لا الله", "DejaVu Sans"],
  ["Hebrew with points", "שָׁלוֹם עוֹלָם בְּרֵאשִׁית"],
  ["emoji", "😀 👨‍👩‍👧 ❤️ 1️⃣ 🇩🇪 👍🏽 🏳️‍🌈 a"],
  ["an emoji at the end of a line", "Grüße, Привет ✓ 🚀"],
  ["characters that strings escape", [...Array(94).keys()].map((code) => String.fromCharCode(33 + code)).join("")],
];

const INSTALLED = [
  ["Bengali", "বাংলা কোন কৌতুক কর্ম"],
  ["Tamil", "தமிழ் கொடு கௌரவம்"],
  ["Telugu", "తెలుగు స్త్రీ భాష"],
  ["Khmer", "ខ្មែរ ភាសា កម្ពុជា"],
  ["Myanmar", "မြန်မာ ကျွန်တော်"],
  ["Urdu", "اردو زبان پاکستان", "Noto Nastaliq Urdu"],
  ["a radical that shares its glyph", "你好，世界 ⼈人"],
];

const SAMPLES = [...BUNDLED, ...(FONTS.cjk ? INSTALLED : [])];
const pdfs = new Map();

function pdfOf(text, family = "serif") {
  if (!pdfs.has(text)) pdfs.set(text, setText(text, { size: 9, families: [family] }).pdf.bytes);
  return pdfs.get(text);
}

describe.each([
  ["pdf.js", pdfjsText],
  ["MuPDF", mupdfText],
  ...(hasTool("pdftotext") ? [["poppler", popplerText]] : []),
])("%s copies", (_, read) => {
  test.each(SAMPLES)("%s", async (...[, text, family]) => {
    expect(await read(pdfOf(text, family))).toBe(text);
  });
});

test.each(["بِسْمِ اللَّهِ الرَّحْمَٰنِ لَا", "می‌خواهم کتاب‌ها"])("vowels and joiners keep their order in %s", async (text) => {
  expect(mupdfText(pdfOf(text))).toBe(text);
  // pdf.js drops format characters, and adds a space before a mark that ends a word.
  const letters = (words) => words.replace(/[ \p{Cf}]/gu, "");
  expect(letters(await pdfjsText(pdfOf(text)))).toBe(letters(text));
});
