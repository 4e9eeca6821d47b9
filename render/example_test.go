package render_test

import (
	"bytes"
	"fmt"
	"log"
	"os"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

var orderJSON = []byte(`{"number": "7", "total": "9.00", "line_items": [{"name": "Tea", "quantity": 2, "total": "9.00"}]}`)

// From an order's bytes to a PDF.
func Example() {
	data, err := builder.FromJSON(orderJSON, builder.Options{})
	if err != nil {
		log.Fatal(err)
	}
	template, err := templates.Load("receipt")
	if err != nil {
		log.Fatal(err)
	}
	var pdf bytes.Buffer
	warnings, err := template.Render(&pdf, data, render.Options{Format: render.PDF})
	fmt.Printf("%.5s %q %v\n", pdf.Bytes(), warnings, err)
	// Output: %PDF- [] <nil>
}

func ExampleParse() {
	template, err := render.Parse("short.xml.tmpl", `<receipt paper-width="20">{{range .statement.lines}}
		<row><col width="*">{{.qty}} x {{.name}}</col><col width="auto">{{.amount_display}}</col></row>
	{{end}}</receipt>`, nil)
	if err != nil {
		log.Fatal(err)
	}
	data, err := builder.FromJSON(orderJSON, builder.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := template.Render(os.Stdout, data, render.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output: 2 x Tea        $9.00
}
