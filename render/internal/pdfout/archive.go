package pdfout

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/colour"
)

// The clauses are those of PDF/A-3, ISO 19005-3.

// invoiceFile is the name by which Factur-X finds its XML.
const invoiceFile = "factur-x.xml"

func (d *Document) isArchival() bool { return d.info.Invoice != nil }

// archive makes a file PDF/A-3b, and attaches the invoice.
func (d *Document) archive(f *file, pages int) {
	f.objects[headerObject] = []byte("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n") // 6.1.2
	for page := range pages {                                         // 6.3.2: links are printed
		object := &f.objects[pageObject(page)]
		*object = bytes.ReplaceAll(*object, []byte("/Subtype /Link "), []byte("/Subtype /Link /F 4 "))
	}
	d.nameCharacters(f)

	invoice := f.addStream(fmt.Sprintf("/Type /EmbeddedFile /Subtype /text#2Fxml /Params <</ModDate %s /Size %d>> /Filter /FlateDecode",
		d.info.date(), len(d.info.Invoice)), deflate(d.info.Invoice))
	attachment := f.add(fmt.Sprintf("<</Type /Filespec /F (%s) /UF (%[1]s) /Desc (Factur-X) /AFRelationship /Alternative /EF <</F %s /UF %[2]s>>>>",
		invoiceFile, invoice))
	profile := f.addStream("/N 3", colour.SRGBProfile())
	metadata := f.addStream("/Type /Metadata /Subtype /XML", d.info.xmp())
	f.replace(f.catalog, "/Names <<", "\nendobj", fmt.Sprintf("/Names <</EmbeddedFiles <</Names [(%s) %s]>>>>\n/AF [%[2]s]\n/Metadata %s\n"+
		"/OutputIntents [<</Type /OutputIntent /S /GTS_PDFA1 /OutputConditionIdentifier (sRGB) /DestOutputProfile %s>>]\n>>",
		invoiceFile, attachment, metadata, profile))

	digest := sha256.Sum256(slices.Concat(f.objects...)) // 6.1.3; the same input gives the same bytes
	f.id = hex.EncodeToString(digest[:16])
}

//go:embed archive.xmp
var xmpPacket string

// xmp returns the metadata: what the Info dictionary says, and that the file is PDF/A-3b and Factur-X.
func (i *Info) xmp() []byte {
	escaped := func(text string) string {
		var out strings.Builder
		_ = xml.EscapeText(&out, []byte(text)) // into memory, it cannot fail
		return out.String()
	}
	return []byte(strings.NewReplacer(
		"{mark}", "\ufeff", "{title}", escaped(i.Title), "{author}", escaped(i.Author), "{date}", i.Created.Format(time.RFC3339),
		"{file}", invoiceFile,
	).Replace(xmpPacket))
}
