// The vocabulary of XTS, in its current spellings and its older ones.
import type { Dialect } from "./dialect.ts";
import { PUBLISHER } from "./publisher.ts";

const CSS = "class id style";
const SHARED =
  `Action Attribute Bookmark Br Case Columns Contents Element ForAll Function Loop Mark NextFrame NextRow Otherwise
  Param PositioningArea PositioningFrame ProcessNode Record Section SetGrid SetVariable Switch Until Value While Group
  Groupcontents Pageformat Copy-of LoadDataset SaveDataset Grid Margin`.split(/\s+/);
const MASTER_PAGE = "margin name! test!";
const SHEET = "href>filename scope";

export const XTS: Dialect = {
  name: "XTS",
  namespace: "urn:speedata.de/2021/xts/en",
  functionNamespace: "urn:speedata.de/2021/xtsfunctions/en",
  jobName: "xts",
  language: "en-US",
  missingImages: "warning",
  wholeCells: true,
  commands: {
    ...Object.fromEntries(SHARED.map((name) => [name, PUBLISHER.commands[name]])),
    A: `href link page ${CSS}`,
    AtPageCreation: "",
    AtPageShipout: "",
    AttachFile: "description href>filename name type",
    B: CSS,
    Box: `backgroundcolor>background-color background-color height! width! ${CSS}`,
    Circle: `background-color backgroundcolor>background-color border-color>framecolor framecolor border-width>rulewidth rulewidth
      origin-x origin-y radius-x>radiusx radius-y>radiusy radiusx! radiusy ${CSS}`,
    ClearPage: "openon pagetype",
    Column: "align backgroundcolor>background-color valign width",
    CopyOf: "select!",
    DefineColor: "colorname model name! value r g b c m y k",
    DefineMasterPage: MASTER_PAGE,
    DefineMasterpage: MASTER_PAGE,
    HTML: "expand-text select",
    I: CSS,
    Image: "height href>file file maxheight maxwidth minheight minwidth page stretch visiblebox width",
    Layout: "version name",
    Li: CSS,
    LoadXML: "href>filename name",
    Masterpage: MASTER_PAGE,
    Message: "select type",
    Ol: CSS,
    Options: "bleed cutmarks features imagenotfound mainlanguage missingglyph>reportmissingglyphs",
    PDFOptions: "author creator displaymode duplex format picktraybypdfsize printscaling showhyperlinks subject title",
    PageFormat: "height! width!",
    Pagetype: MASTER_PAGE,
    Paragraph: CSS,
    PlaceObject: `allocate area background backgroundcolor>background-color column frame framecolor halign hreference row slate>groupname
      groupname valign vreference`,
    SaveXML: "attributes elementname! href>name name select",
    Slate: "name!",
    SlateContents: "name!",
    Span: CSS,
    StyleSheet: SHEET,
    Stylesheet: SHEET,
    Table: `stretch width ${CSS}`,
    TableHead: "",
    TableRule: `color rulewidth ${CSS}`,
    Tablehead: "",
    Td: `colspan rowspan ${CSS}`,
    TextBlock: "parsep width",
    Textblock: "parsep width",
    Tr: CSS,
    Trace: "dests grid gridallocation hyperlinks hyphenation objects",
    U: CSS,
    Ul: CSS,
  },
  aliases: {
    CopyOf: "Copy-of",
    DefineMasterPage: "Pagetype",
    DefineMasterpage: "Pagetype",
    LoadXML: "LoadDataset",
    Masterpage: "Pagetype",
    PageFormat: "Pageformat",
    SaveXML: "SaveDataset",
    Section: "Layout",
    Slate: "Group",
    SlateContents: "Groupcontents",
    StyleSheet: "Stylesheet",
    TableHead: "Tablehead",
    TableRule: "Tablerule",
    TextBlock: "Textblock",
  },
  ignored: {},
  refused: {},
};
