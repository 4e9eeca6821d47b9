package envelope

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
)

func describe(source io.Reader) string {
	var found []string
	for document := range Split(source) {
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
		"empty":            {`[]`, ``},
		"items on lines": {
			`{"note":"` + strings.Repeat("x", 300) + "\",\"line_items\":[\n{\"total\":1},\n{\"total\":2}\n]}", `1:{"note":"` + strings.Repeat("x", 35),
		},
		"items on lines, after a one-line order": {"{}\n{\"a\":[\n{},\n{}\n]}", "1:{} | 2:{\"a\":[\n{},\n{}\n]}"},
		"a line cut inside a list":               {"{\"a\":[\n{\"id\":2}\n{\"id\":3}", "1:{\"a\":[\n | 2:{\"id\":2} | 3:{\"id\":3}"},
		"the last but one cut inside a list":     {"{\"a\":[\n{\"id\":2}\n", "1:{\"a\":[\n | 2:{\"id\":2}"},
		"no brace, in a list":                    {"[\n {\n  \"id\":1\n ,\n {\"id\":2}\n]", "2:{\n  \"id\":1\n ,\n  | 5:{\"id\":2}"},
		"no brace, on one line":                  {`[{"id":1,{"id":2}]`, `1:{"id":1, | 1:{"id":2}`},
		"no brace, in joined files":              {"{\n \"a\":{\n}\n{\n \"id\":2\n}", "1:{\n \"a\":{\n}\n | 4:{\n \"id\":2\n}"},
		"WCPOS pull":                             {`{"documents":[{"id":"a","payload":{"id":1},"sync":{}}],"has_more":false}`, `1:{"id":1}`},
		"WCPOS push":                             {`{"document":{"id":1}}`, `1:{"id":1}`},
		"CSV":                                    {"Order ID;Date;Total\n1;2026-01-01;9,00\n", "1:this is a CSV file, and orders are read as J"},
		"too deep":                               {strings.Repeat("[", 100), `1:over the limit of 64 levels of nesting`},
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

func TestAFaultThatHidesTheRestSaysSo(t *testing.T) {
	for item := range Split(strings.NewReader("\n" + `[{"a":"x,"b":[1]},{"id":2}]`)) {
		_, err := jsontree.Parse(string(item.Data))
		syntax, _ := errors.AsType[*jsontree.SyntaxError](err)
		if got := item.Locate(syntax).Error(); !strings.HasPrefix(got, "line 2, column 11") || !strings.HasSuffix(got, "nothing from here on was read") {
			t.Errorf("got %s", got)
		}
	}
}
