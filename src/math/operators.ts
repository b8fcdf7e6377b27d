// How operators behave unless their attributes say otherwise (https://www.w3.org/TR/mathml-core/#operator-dictionary).

export type Form = "prefix" | "infix" | "postfix";

export interface Habits {
  /** In eighteenths of an em. */
  readonly spaces: readonly [before: number, after: number];
  readonly stretchy?: boolean;
  readonly symmetric?: boolean;
  readonly largeop?: boolean;
  readonly movablelimits?: boolean;
}

const FENCE: Habits = { spaces: [0, 0], stretchy: true, symmetric: true };
const TIGHT: Habits = { spaces: [0, 0] };
const RELATION: Habits = { spaces: [5, 5] };

// biome-ignore format: a table
const DICTIONARY: Readonly<Record<Form, readonly (readonly [RegExp, Habits])[]>> = {
  infix: [
    [/^[←-↕↚-↮↰-↵↹↼-⇕⇚-⇰⇳-⇿➔➙➛-➡➥➦➨-➯➱➳➵➸➺-➾⟰⟱⟴-⟿⤀-⤠⤴-⤷⥂-⥵⥼-⥿⬄-⬇⬌-⬑⬰-⬾⭀-⭌⭠-⭥⭪-⭭⭰-⭳⭺-⭽⮀-⮇⮕⮠-⮯⮸]$/, { spaces: [5, 5], stretchy: true }],
    [/^(?:[+\-/±÷⁄−-∖∧-∪∶∸⊌-⊎⊓-⊖⊘⊝-⊟⊻-⊽⋎⋏⋒⋓➕-➗⦸⦼⧄⧅⧵-⧻⨟-⨮⨸-⨺⨾⩀-⩏⩑-⩣⫛⫶⫻⫽]|&&)$/, { spaces: [4, 4] }],
    [/^(?:[%*.?@^·×•⁃∗-∙≀⊗⊙-⊛⊠⊡⊺⋄-⋇⋉-⋌⌅⌆⟋⟍⧆-⧈⧔-⧗⧢⨝⨞⨯-⨷⨻-⨽⨿⩐⩤⩥\u2adc\u2add⫾]|\*\*|<>)$/u, { spaces: [3, 3] }],
    [/^[\\_\u2061-\u2064∆]$/, TIGHT],
    [/^[,:;]$/, { spaces: [0, 3] }],
    [/^\|$/, RELATION],
  ],
  prefix: [
    [/^[!+\-¬±‘“∀∁∃∄∇−∓∟-∢∴∵∼⊾⊿⌐⌙➕➖⟀⦛-⦯⫬⫭]$/, TIGHT],
    [/^(?:[([{|‖⌈⌊\u2329❲⟦⟨⟪⟬⟮⦀⦃⦅⦇⦉⦋⦍⦏⦑⦓⦕⦗⦙⧘⧚⧼]|\|\|)$/, FENCE],
    [/^[∫-∳⨋-⨜]$/, { spaces: [3, 3], symmetric: true, largeop: true }],
    [/^[∏-∑⋀-⋃⨀-⨊⨝⨞⫼⫿]$/, { spaces: [3, 3], symmetric: true, largeop: true, movablelimits: true }],
    [/^[ⅅⅆ∂√-∜]$/, { spaces: [3, 0] }],
  ],
  postfix: [
    [/^(?:[!"%&'`¨°²-´¸¹ˊˋ˘-˚˝’-‛”-‟′-‷⁗⏍]|\u0311|\u20db|\u20dc|!!|\+\+|--)$/u, TIGHT],
    [/^(?:[)\]|}‖⌉⌋\u232a❳⟧⟩⟫⟭⟯⦀⦄⦆⦈⦊⦌⦎⦐⦒⦔⦖⦘⦙⧙⧛⧽]|\|\|)$/, FENCE],
    [/^(?:[\^_~¯ˆˇˉˍ˜˷―‾⌢⌣⎴⎵⏜-⏡]|\u0302)$/, { spaces: [0, 0], stretchy: true }],
  ],
};

/** The others stretch up and down. */
export const STRETCHES_ALONG_LINE =
  /^(?:[=^_~¯ˆˇˉˍ˜˷―‾←→↔↚-↞↠↢-↤↦↩-↮↹↼↽⇀⇁⇄⇆⇇⇉⇋-⇐⇒⇔⇚-⇝⇠⇢⇤-⇦⇨⇰⇴⇶-⇿⌢⌣⎴⎵⏜-⏡─➔➙➛-➡➥➦➨-➯➱➳➵➸➺-➾⟴-⟿⤀-⤇⤌-⤑⤔-⤠⥂-⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦-⥭⥰-⥵⥼⥽⬄⬅⬌⬰-⬾⭀-⭌⭠⭢⭤]|\p{M})$/u;

/** An operator that has no entry in the form that its place suggests takes that of another form. */
export function habitsOf(text: string, form: Form, isFormGiven: boolean): Habits {
  const base = text.length === 2 ? text.replace(/\u0338|\u20d2/, "") : text;
  for (const candidate of isFormGiven ? [form] : ([form, "infix", "postfix", "prefix"] as const)) {
    const entry = DICTIONARY[candidate].find(([pattern]) => pattern.test(base));
    if (entry) return entry[1];
  }
  return RELATION;
}
