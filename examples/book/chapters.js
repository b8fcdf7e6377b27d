export const title = "The Space Between Words";
export const subtitle = "Three short essays on setting type";

const paragraphs = (prose) => prose.split(/\n\s*\n/).map((paragraph) => paragraph.trim().replace(/\s+/g, " "));

export const chapters = [
  {
    name: "Boxes and Glue",
    paragraphs: paragraphs(`
      Most of a page is paper. The ink covers perhaps a tenth of it, and the rest is left alone, though not by
      accident: every gap has been measured, and a reader who could not name a single typeface will notice at once
      when the measuring has been done badly. The letters were drawn by someone else, long before. What remains for
      the typesetter is the space.

      It helps to forget that the letters mean anything. Each is then a small rectangle with a width, a height above
      the line and a depth below it. A word is a row of such rectangles and so is a rectangle itself; a line is a row
      of words; a page is a pile of lines. Call any of them a *box*. A box does not give. Whatever is done to the page
      around it, it keeps the size it was made with.

      Between the boxes lies something that does give. It has a length that it prefers, an amount by which it is
      willing to grow, and a smaller amount by which it is willing to shrink. The trade calls it *glue*, although it
      behaves far more like a spring.{The name has stuck, as one might have expected of it.} To justify a line is to
      pull on both its ends until it is as wide as the column, and to let each spring take its share of the strain.

      Some glue is infinitely willing. Put a piece of it at the right of a line and the words slide to the left,
      keeping their natural distance, because the one spring that costs nothing takes up all the slack. Put a piece at
      either end and the words are centred. A heading, a line of verse, a page number in the corner and the row of
      dots that leads to it are all made this way, from the same two materials in a different order.

      The third material cannot be seen at all. A *penalty* is a price attached to a place: so much for ending a line
      here, so much for ending a page. The price may be too high to pay, which keeps a number beside its unit and a
      heading above its text. It may be a reward too large to refuse, which is all that a forced break is. Most
      prices lie in between, and they are where taste enters the arithmetic.

      With these three one can describe an invoice, a timetable or a psalter. That is the attraction of the scheme. It
      does not know what a footnote is, or a caption, and it has no need to be told; it knows how large things are,
      how far the gaps may give, and what each break would cost. Everything else is a matter of putting them in a
      list.`),
  },
  {
    name: "Where the Line Ends",
    paragraphs: paragraphs(`
      Anyone can fill a line. Take words until the next will not fit, spread them to the margin, and begin again. A
      typewriter works so, and most screens; the method is quick, and it never has to look back. Its fault is that it
      never looks ahead. It will squeeze one short word onto this line without asking whether the following line, now
      facing something long and unbreakable, is left with four words to stretch across room for six.

      The remedy is to decide nothing until the paragraph is over. Every way of dividing it into lines is a candidate,
      and each line of each candidate is given a mark for how far its spaces have had to stray from their natural
      width. The marks rise steeply: a line stretched twice as far is counted eight times as bad.{The badness grows
      with the cube of the stretch, and is then squared before it is added to the total.} One dreadful line therefore
      outweighs many that are slightly imperfect, which agrees with the eye.

      There are more candidates than could ever be tried. Fortunately they need not be. The best way to reach a given
      word does not depend on what comes after it, so it is enough to remember, for each place where a line might end,
      the cheapest route that leads there. When the last word arrives, one route is left standing, and the breaks are
      read off backwards. A comma added to the final sentence may move a word in the first.

      Hyphens are allowed, at a price. A divided word asks the reader to hold half a thought while the eye travels,
      and two in succession begin to look like a ladder leaning against the margin. So the paragraph is first tried
      without them. Only if no tolerable arrangement exists are the words taken apart, each by the customs of its own
      language, and the search begun again.

      A last refinement is to let the letters help. Widened or narrowed by one or two parts in a hundred, they look
      exactly as they did, yet over sixty characters the difference amounts to a whole word space. And since a comma
      or a hyphen is mostly air, it may hang a little way outside the column. The margin is then slightly crooked by
      the ruler, and looks straight for the first time.`),
  },
  {
    name: "Turning the Page",
    paragraphs: paragraphs(`
      Pages are broken much as lines are, but with less to work with. A line has a dozen spaces to share its troubles
      among. A page of plain prose has none, for the distance between its lines must not change: hold a leaf to the
      light, and the print on one side should lie exactly behind the print on the other.

      The rules are few and old. The first line of a paragraph should not be left alone at the foot of a page, nor its
      last line sent alone to the head of the next. A heading stays with what it announces. A note appears on the page
      that calls for it, and takes its room from the text above.{As this one does.} Each rule is easy to keep; the
      craft lies in keeping them all at once.

      When it has been done well there is nothing to admire. The grey of the text is even, the margins are quiet, and
      the reader, reaching the bottom of the page, turns it without noticing that a decision was ever made.`),
  },
];
