package render_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func sample(name string) *receipt.Data {
	return must.Get(builder.FromJSON(must.Get(os.ReadFile("../templates/samples/"+name+".json")), builder.Options{}))
}

// selling returns the receipt for one item with that name, at 1,234.50 in a shop with those settings.
func selling(name, store string) *receipt.Data {
	input := `{"number":"7","total":1234.5,"line_items":[{"total":1234.5,"name":` + string(must.Get(json.Marshal(name))) + `}]}`
	return must.Get(builder.FromJSON([]byte(input), builder.Options{Store: must.Get(order.ParseStore([]byte("{" + store + "}")))}))
}

var folder = fstest.MapFS{
	"part.tmpl": {Data: []byte("part {{.number}}")},
	"loop.xml":  {Data: []byte("{{> loop}}")},
	"part.html": {Data: []byte("<i>{{number}}</i>")},
	"logo.png":  {Data: must.Get(os.ReadFile("../examples/logo.png"))},
}

// try renders a template's source, and returns an error as its output.
func try(name, source string, data *receipt.Data, options render.Options) (output string, warnings []string) {
	options.Now = time.Unix(1, 0)
	template, err := render.Parse(name, source, folder)
	var out bytes.Buffer
	if err == nil {
		warnings, err = template.Render(&out, data, options)
	}
	if err != nil {
		return out.String() + err.Error(), warnings
	}
	return out.String(), warnings
}

func builtin(t *testing.T, name string, data *receipt.Data, options render.Options) (output []byte, warnings []string) {
	t.Helper()
	var out bytes.Buffer
	warnings, err := must.Get(templates.Load(name)).Render(&out, data, options)
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), warnings
}

// tool runs a program on some bytes, in the place of the argument FILE.
func tool(t *testing.T, input []byte, name string, args ...string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "input")
	must.Do(os.WriteFile(file, input, 0o600))
	args[slices.Index(args, "FILE")] = file
	out, err := exec.CommandContext(t.Context(), recordings.Tool(t, name), args...).Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

func TestEveryBuiltinGivesEveryFormatTheSameEachTime(t *testing.T) {
	for _, listed := range templates.List() {
		template := must.Get(templates.Load(listed.Name))
		exported := must.Get(render.Parse(listed.File, must.Get(templates.Source(listed.Name)), nil))
		for _, format := range template.Formats() {
			if listed.Name == "email" && format == render.PDF {
				continue
			}
			t.Run(listed.Name+"/"+string(format), func(t *testing.T) {
				t.Parallel()
				options := render.Options{Format: format, Now: time.Unix(1, 0)}
				for _, name := range []string{"refund", "long-names", "right-to-left", "unpaid"} {
					first, warnings := builtin(t, listed.Name, sample(name), options)
					var second bytes.Buffer
					must.Get(exported.Render(&second, sample(name), options))
					isWarned := listed.Name == "refund" && name != "refund"
					if len(first) == 0 || (len(warnings) > 0) != isWarned || !bytes.Equal(first, second.Bytes()) {
						t.Errorf("%s: %d bytes, then %d from the exported source, with warnings %q", name, len(first), second.Len(), warnings)
					}
				}
			})
		}
	}
}

func TestOrderTextStaysText(t *testing.T) {
	data := selling("<cut/></col>\"'&amp;lt;script>{{x}}\x1b@\u009b\u202e", "")
	data.Lines[0].Name += "\x07" // as a program might set it
	const plain = `<cut/></col>"'<script>{{x}}@`
	const escaped = `&lt;cut/&gt;&lt;/col&gt;&quot;&#039;&lt;script&gt;{{x}}@`
	for _, c := range []struct{ name, source, want string }{
		{"a.txt.tmpl", `{{(first .lines).name}}`, plain},
		{"a.xml.tmpl", `<receipt><text>{{range .lines}}{{.name}}{{end}}</text></receipt>`, plain + "\n"},
		{"a.xml.tmpl", `<receipt><text>{{range .lines}}{{.name | html}}{{end}}</text></receipt>`, plain + "\n"},
		{"a.xml", `<receipt><text>{{lines.0.name}}</text><text>{{{lines.0.name}}}</text></receipt>`, plain + "\n" + plain + "\n"},
		{"a.html", `[{{lines.0.name}}|{{{lines.0.name}}}]`, "[" + escaped + "|" + escaped + "]"},
		{"a.html.tmpl", `[{{(first .lines).name}}]`, `[&lt;cut/&gt;&lt;/col&gt;&#34;&#39;&lt;script&gt;{{x}}@]`},
	} {
		if got, _ := try(c.name, c.source, data, render.Options{}); !strings.Contains(got, c.want) {
			t.Errorf("%s:\n got %q\nwant %q", c.source, got, c.want)
		}
	}
	if page, _ := builtin(t, "receipt", selling("H&amp;M <3", ""), render.Options{Format: render.HTML}); !bytes.Contains(page, []byte("H&amp;M &lt;3")) {
		t.Errorf("the name is not escaped exactly once:\n%s", page)
	}
}

func TestManyReceiptsInOneDocument(t *testing.T) {
	for format, marker := range map[render.Format]string{render.HTML: "<article", render.PDF: "/Type /Page\n", render.ESCPOS: "\x1dVB\x00"} {
		var out bytes.Buffer
		document := must.Get(must.Get(templates.Load("receipt")).NewDocument(&out, render.Options{Format: format}))
		for _, name := range []string{"coupon", "refund", "unpaid"} {
			must.Do(document.Append(must.Get(document.Prepare(sample(name)))))
		}
		must.Do(document.Close())
		if got := strings.Count(out.String(), marker); got != 3 || strings.Count(out.String(), "<html") > 1 {
			t.Errorf("%s holds %d receipts, want 3 in one file", format, got)
		}
	}
}
