package pdfout

import (
	"fmt"
	"math"
	"strconv"

	"github.com/receiptgen/receiptgen/render/internal/page"
)

// A group that is see-through as a whole must be a form with a transparency
// group (ISO 32000, 11.6.6), which gofpdf cannot write. So it is drawn as one
// more page after the last, and that page is then turned into a form.

// form is such a group, on a page of that size.
type form struct {
	marks         []page.Mark
	width, height float64
}

func formName(number int) string { return "/Group" + strconv.Itoa(number) }

func (d *Document) placeForm(g *page.Group) {
	d.setOpacity(uint8(math.Round((1 - g.Transparency) * 0xff)))
	d.op(formName(len(d.forms)) + " Do")
	d.forms = append(d.forms, form{g.Marks, d.width, d.height})
}

// drawForms adds their pages, also for the forms within them.
func (d *Document) drawForms() {
	for drawn := 0; drawn != len(d.forms); drawn++ { // the list grows meanwhile
		next := d.forms[drawn]
		d.beginPage(next.width, next.height)
		d.color.A = 0 // a form starts with the colour of the place that uses it
		d.marks(next.marks)
		d.flush()
	}
}

// makeForms turns the pages after the first few into forms.
func (d *Document) makeForms(f *file, pages int) {
	if len(d.forms) == 0 {
		return
	}
	kids, names := "", ""
	for i := range pages {
		kids += fmt.Sprintf("%d 0 R ", pageObject(i))
	}
	for i := range d.forms {
		content := pageObject(pages+i) + 1
		names += fmt.Sprintf("%s %d 0 R\n", formName(i), content)
		f.replace(content, "<<", "/", fmt.Sprintf("<</Type /XObject /Subtype /Form /BBox [-32000 -32000 32000 32000] "+
			"/Group <</S /Transparency /I true>> /Resources %d 0 R ", resourcesObject))
	}
	f.replace(pagesObject, "/Kids [", "\n/MediaBox", fmt.Sprintf("/Kids [%s]\n/Count %d", kids, pages))
	f.replace(resourcesObject, "/XObject <<", "\n", "/XObject <<\n"+names)
}
