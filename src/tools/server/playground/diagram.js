// The railroad diagrams, in a frame that may not run scripts.
//
// The frame inherits this page's content security policy and address. So the diagrams' own style
// element is lifted out and adopted as a sheet, and their links are followed from here.

const styleElement = /<style>([^]*?)<\/style>/;

export class DiagramView {
  /** @param {HTMLIFrameElement} frame */
  constructor(frame) {
    this.frame = frame;
    this.html = "";
    this.scrolled = 0;
    frame.addEventListener("load", () => this.furnish());
  }

  /** @param {string} html  A page from the server, in which the grammar's text is escaped. */
  show(html) {
    if (html === this.html) return;
    this.html = html;
    if (this.frame.contentWindow) this.scrolled = this.frame.contentWindow.scrollY;
    this.frame.srcdoc = html.replace(styleElement, "");
  }

  /** @private */
  furnish() {
    const page = this.frame.contentDocument;
    const style = styleElement.exec(this.html);
    if (!page || !page.defaultView || !style) return;
    const view = page.defaultView;
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(`${style[1]} h1 { display: none }`);
    page.adoptedStyleSheets = [sheet];
    view.scrollTo(0, this.scrolled);
    page.addEventListener("click", (event) => {
      const link = event.target instanceof view.Element && event.target.closest("a");
      if (!link) return;
      event.preventDefault();
      view.location.replace(`about:srcdoc${link.getAttribute("href")}`);
    });
  }
}
