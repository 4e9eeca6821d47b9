package input

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/receiptgen/receiptgen/internal/limit"
)

func describe(source io.Reader) string {
	var found []string
	for document := range Named("f", source, true) {
		if document.Err != nil {
			document.Data = []byte(document.Err.Error())
		}
		found = append(found, fmt.Sprintf("%d:%.44s", document.Line, document.Data))
	}
	return strings.Join(found, " | ")
}

func TestSplit(t *testing.T) {
	for name, c := range map[string]struct{ in, want string }{
		"one":              {` {"id":1} `, `1:{"id":1}`},
		"list":             {"[{\"id\":1},\n {\"id\":2}]", `1:{"id":1} | 2:{"id":2}`},
		"lines":            {"{\"id\":1}\r\n\r\n{\"id\":2}", `1:{"id":1} | 3:{"id":2}`},
		"joined files":     {"{\n\"id\":1\n}\ufeff{\"id\":2}", "1:{\n\"id\":1\n} | 3:{\"id\":2}"},
		"legacy":           {`{"orders":[{"id":1}]}`, `1:{"id":1}`},
		"envelopes":        {`{"meta":{"data":[]},"data":{"orders":[{"id":1}]},"at":3}`, `1:{"id":1}`},
		"batch":            {`{"create":[{"id":1}],"update":[],"delete":[{"id":2}]}`, `1:{"id":1} | 1:{"id":2}`},
		"an order's data":  {`{"currency":"USD","data":[1]}`, `1:{"currency":"USD","data":[1]}`},
		"braces in text":   {`{"a":"}\"{\\"}{"id":2}`, `1:{"a":"}\"{\\"} | 1:{"id":2}`},
		"a line cut short": {"{\"id\":1}\n{\"a\":[\nnonsense\n{\"id\":4}", "1:{\"id\":1} | 2:{\"a\":[\n | 3:nonsense\n | 4:{\"id\":4}"},
		"first line cut":   {"{\"a\":\"x\n{\"id\":2}", "1:{\"a\":\"x\n | 2:{\"id\":2}"},
		"typed by hand":    {"{\"line_items\":[\n{}\n]}", "1:{\"line_items\":[\n{}\n]}"},
		"list cut short":   {`[{"id":1},`, `1:{"id":1} | 1:the JSON ends too early; is the file cut off`},
		"order cut short":  {`{"data":[{"id":1},{"id"`, `1:{"id":1} | 1:{"id"`},
		"not orders":       {`[7,"a,]",null]`, `1:7 | 1:"a,]" | 1:null`},
		"empty":            {`[]`, `0:holds no orders`},
		"too deep":         {strings.Repeat("[", 100), `1:over the limit of 64 levels of nesting`},
	} {
		for _, source := range []io.Reader{strings.NewReader(c.in), iotest.OneByteReader(strings.NewReader(c.in))} {
			if got := describe(source); got != c.want {
				t.Errorf("%s:\n got %q\nwant %q", name, got, c.want)
			}
		}
	}
}

func TestAnOversizedOrderSpoilsNoOther(t *testing.T) {
	in := `{"note":"` + strings.Repeat("x", limit.OrderBytes+1<<20) + "\"}\n" + `{"id":2}`
	if got, want := describe(strings.NewReader(in)), `1:over the limit of 32 MiB for one order | 2:{"id":2}`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzSplit(f *testing.F) {
	f.Add("{\"data\":[{\"a\":\"}\"},7]}\n{\"id\":\n[1")
	f.Fuzz(func(t *testing.T, in string) {
		end := 0
		for document := range Split(strings.NewReader(in)) {
			if document.Err == nil && (document.Offset < end || !strings.HasPrefix(in[document.Offset:], string(document.Data))) {
				t.Fatalf("%q is not at offset %d", document.Data, document.Offset)
			}
			end = document.Offset + len(document.Data)
		}
	})
}
