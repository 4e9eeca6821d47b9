package receiptgen_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

var orderJSON = []byte(`{"number": "7", "total": "9.00", "line_items": [{"name": "Tea", "quantity": 2, "total": "9.00"}]}`)

// From an order's bytes to a PDF.
func Example() {
	renderer := receiptgen.Renderer{Options: render.Options{Format: render.PDF}}
	var pdf bytes.Buffer
	warnings, err := renderer.Render(context.Background(), &pdf, orderJSON)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.5s, with %d warnings\n", pdf.Bytes(), len(warnings))
	// Output: %PDF-, with 0 warnings
}

// A stream of orders, which goes on past a bad one.
func Example_stream() {
	template, err := render.Parse("line.txt.tmpl", "{{.order.number}}: {{.statement.sale_total_display}}\n", nil)
	if err != nil {
		log.Fatal(err)
	}
	renderer := receiptgen.Renderer{Template: template}
	stream := strings.NewReader(`{"number": "7", "total": "9.00"}
		{"number": "8", "total": "nine"}
		{"number": "9", "total": "12.50"}`)
	for bundle, err := range order.Split(stream) {
		if err == nil {
			_, err = renderer.RenderBundle(context.Background(), os.Stdout, bundle)
		}
		if field, ok := errors.AsType[*order.FieldError](err); ok {
			fmt.Println("skipped for its", field.Path)
		} else if err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// 7: $9.00
	// skipped for its total
	// 9: $12.50
}

// An HTTP handler that answers an order with its receipt.
func Example_handler() {
	renderer := receiptgen.Renderer{Options: render.Options{Format: render.PDF, NoSystemFonts: true}}
	handler := func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		w.Header().Set("Content-Type", render.PDF.MediaType())
		warnings, err := renderer.Render(r.Context(), w, body)
		if err != nil { // nothing has been written
			http.Error(w, err.Error(), statusFor(err))
		}
		for _, warning := range warnings {
			log.Print(warning)
		}
	}

	for _, body := range [][]byte{orderJSON, []byte(`{"name": "a product"}`)} {
		response := httptest.NewRecorder()
		handler(response, httptest.NewRequestWithContext(context.Background(), http.MethodPost, "/", bytes.NewReader(body)))
		fmt.Println(response.Code, response.Header().Get("Content-Type"))
	}
	// Output:
	// 200 application/pdf
	// 422 text/plain; charset=utf-8
}

// statusFor tells the caller's fault from the server's.
func statusFor(err error) int {
	_, isBadJSON := errors.AsType[*order.SyntaxError](err)
	_, isBadValue := errors.AsType[*order.FieldError](err)
	if isBadJSON || isBadValue || errors.Is(err, order.ErrNotAnOrder) || errors.Is(err, receiptgen.ErrNoSuchRefund) {
		return http.StatusUnprocessableEntity
	}
	return http.StatusInternalServerError
}

// A month's invoices in one PDF.
func ExampleRenderer_NewDocument() {
	invoice, err := templates.Load("invoice")
	if err != nil {
		log.Fatal(err)
	}
	renderer := receiptgen.Renderer{Template: invoice, Options: render.Options{Format: render.PDF}}
	var pdf bytes.Buffer
	document, err := renderer.NewDocument(context.Background(), &pdf)
	if err != nil {
		log.Fatal(err)
	}
	month := strings.NewReader(`[{"number": "7", "total": "9.00"}, {"number": "8", "total": "12.50"}]`)
	for bundle, err := range order.Split(month) {
		if err == nil {
			_, err = document.AddBundle(bundle)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	if err := document.Close(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(bytes.Count(pdf.Bytes(), []byte("/Type /Page\n")), "pages")
	// Output: 2 pages
}
