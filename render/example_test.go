package render_test

import (
	"log"
	"os"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/render"
)

var orderJSON = []byte(`{"number": "7", "total": "9.00", "line_items": [{"name": "Tea", "quantity": 2, "total": "9.00"}]}`)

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
