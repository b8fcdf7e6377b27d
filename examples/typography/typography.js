// One page of what the paragraph builder can do, and of the scripts that the bundled fonts cover.
import { Flow } from "bag:flow";

const doc = frontend.new("typography.pdf");
doc.title = "A specimen";
doc.define_color("accent", "#9a2b1e");

const text = (settings, ...items) => frontend.text(settings).append(...items);
const flow = new Flow(doc, { margin: "18mm", gap: "9mm", style: { font_size: 10.5, leading: 13.5 } });

function show(caption, ...paragraphs) {
  const label = {
    font_family: "sans-serif",
    font_size: 8,
    small_caps: "all",
    letter_spacing: "0.1em",
    color: "accent",
    halign: "left",
  };
  flow.add(text(label, caption), { keep_with_next: true, space_before: 11, space_after: 1 });
  for (const paragraph of paragraphs) flow.add(paragraph, { keep_together: true });
}

const prose =
  "“A paragraph is chosen as a whole,” says the rule, because an early decision about one line determines what " +
  "remains possible for the following ones. Occasionally a difficult word refuses to fit, and the remedy is to go " +
  "back and distribute the words differently. Readers never notice the calculation, only the quiet regularity of the page.";

flow.add(text({ font_size: 30, leading: 34 }, "A specimen"));
flow.add(text({ font_style: "italic", font_size: 13 }, "Everything here is a setting of one paragraph builder."), {
  space_after: 8,
});
flow.set_columns(2);

show(
  "Total fit, with a drop cap",
  text({ drop_cap: { lines: 3, color: "accent" } }, prose.slice(prose.indexOf("Occasionally"))),
);
show(
  "Protrusion and font expansion",
  text({ hanging_punctuation: true, font_expansion: 0.02, short_last_line_penalty: 300 }, prose),
);
show(
  "Balanced lines",
  text(
    { font_size: 14, leading: 17, halign: "center", wrap: "balance" },
    "A heading that would leave one lonely word on its second line",
  ),
);
show(
  "Small capitals, figures, scripts, spacing",
  text(
    { halign: "left" },
    text({ small_caps: true }, "Real Small Capitals"),
    ", old-style ",
    text({ figures: "oldstyle" }, "1234567890"),
    " and lining ",
    text({ figures: "lining" }, "1234567890"),
    ", E = mc",
    text({ position: "super" }, "2"),
    " and H",
    text({ position: "sub" }, "2"),
    "O, ",
    text({ letter_spacing: "0.15em" }, "spaced letters"),
    " and ",
    text({ word_spacing: "0.6em" }, "widely spaced words"),
    ".",
  ),
);
show(
  "Tab stops and leaders",
  text(
    {
      figures: ["lining", "tabular"],
      tab_stops: [
        { position: "52mm", align: "decimal", leader: "." },
        { position: flow.width, align: "right" },
      ],
    },
    "Paper\t1,204.5\tkg\nInk\t17.25\tlitres\nThread\t0.875\tkm",
  ),
);
show(
  "Hanging indent",
  text(
    { hanging_indent: "6mm", tab_stops: ["6mm"] },
    "1.\tThe number stands out to the left, and every later line of the clause begins under the first word of its text.",
  ),
);
const lens = Array.from({ length: 9 }, (_, line) => {
  const inset = (flow.width / 2) * (1 - Math.sqrt(1 - ((line - 4) / 5) ** 2));
  return { left: inset, right: inset };
});
show("Any shape", text({ shape: lens, halign_last: "center", font_expansion: 0.02 }, prose));

flow.new_column();
doc.add_hyphenation_exceptions("en", ["type-set-ter"]);
show(
  "A language for each span",
  text(
    {},
    "The typesetter hyphenates each phrase by its own rules: ",
    text({ language: "de", font_style: "italic" }, "Silbentrennungsregeln für Wortzusammensetzungen"),
    ", ",
    text({ language: "fr", font_style: "italic" }, "une composition particulièrement harmonieuse"),
    ", and ",
    text({ language: "fi", font_style: "italic" }, "pitkien yhdyssanojen tavutussäännöt"),
    ".",
  ),
);
const open = { leading: 18, font_size: 11 };
show(
  "Arabic, joined across a change of colour",
  text(
    { ...open, language: "ar" },
    "تُكتب اللغة العربية من اليمين إلى اليسار، وتبقى حروفها مت",
    text({ color: "accent" }, "صل"),
    "ة حتى عندما يتغير اللون. أما الأرقام مثل 2026 والكلمات اللاتينية (مثل PDF) فتحافظ على اتجاهها.",
  ),
);
show(
  "Hebrew",
  text(
    { ...open, language: "he" },
    "עברית נכתבת מימין לשמאל, והסוגריים (כמו אלה) מתהפכים בהתאם. גם הניקוד יושב במקומו: שָׁלוֹם.",
  ),
);
show(
  "Devanagari",
  text(
    { ...open, language: "hi" },
    "हिन्दी देवनागरी लिपि में लिखी जाती है। इसमें संयुक्त अक्षर, जैसे क्ष, त्र और ज्ञ, अपने सही रूप में दिखते हैं।",
  ),
);
show(
  "Thai, broken between words",
  text(
    { ...open, language: "th", halign: "left" },
    "ภาษาไทยเขียนโดยไม่เว้นวรรคระหว่างคำ การตัดบรรทัดจึงต้องใช้พจนานุกรมเพื่อหาขอบเขตของแต่ละคำ",
  ),
);
show(
  "Vietnamese, composed and not",
  text(
    { language: "vi" },
    "Tiếng Việt có nhiều dấu chồng lên nhau.\n",
    "Tiếng Việt có nhiều dấu chồng lên nhau.".normalize("NFD"),
  ),
);
show(
  "Greek and Cyrillic",
  text({ language: "el" }, "Η καλή τυπογραφία περνά απαρατήρητη."),
  text({ language: "ru" }, "Хорошую вёрстку читатель не замечает."),
);
show(
  "Chinese and Japanese, from installed fonts",
  text({ ...open, language: "zh" }, "中文排版时，句号和逗号不能出现在行首，“前引号”也不能留在行末。"),
  text({ ...open, language: "ja" }, "日本語の組版では、句読点や「閉じ括弧」を行頭に置きません。"),
);
show("Colour emoji and symbols", text({ font_size: 15, leading: 20 }, "📚 ✒️ 🖨️ 👩🏽‍💻 👨‍👩‍👧 🇮🇪 ✓ → ∑ ★"));
flow.finish();
