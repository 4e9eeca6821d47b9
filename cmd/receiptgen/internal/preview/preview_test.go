package preview

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/receiptgen/receiptgen/internal/testkit/browsertest"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/templates"
)

func TestOnlyLoopbackHostsAreAnswered(t *testing.T) {
	for host, want := range map[string]int{"localhost:7878": 200, "127.0.0.1": 200, "[::1]:1": 200, "shop.example": 403, "localhost.shop.example:7878": 403} {
		r, w := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/view", nil), httptest.NewRecorder()
		r.Host = host
		if (&preview{}).handler().ServeHTTP(w, r); w.Code != want {
			t.Errorf("%s gets %d, want %d", host, w.Code, want)
		}
	}
}

func TestControls(t *testing.T) {
	for query, want := range map[string]string{
		"":                                      "Maple & Main",
		"template=../../examples/till.txt.tmpl": "Order 1042",
		"template=kitchen&paper=58mm":           "Kitchen                 10:42 AM",
		"order=sample:+price-cut&coupon=ten":    "-€ 41,50",
		"order=sample:+price-cut&coupon=25%25":  "Kortingscode 25%",
		"order=sample:+price-cut&tax=excl":      "€ 330,58",
		"order=sample:+refund&locale=de_DE":     "Erstattung",
		"coupon=nope":                           `coupon "nope" does not exist`,
		"format=escpos":                         "[cut 66 0]",
		"template=email":                        "<!DOCTYPE html>",
	} {
		v := (&preview{}).view(t.Context(), must.Get(url.ParseQuery(query+"&format=text")))
		if got := fmt.Sprint(string(v.Pictures[0].Output), v.Pictures[0].Listing, v.Messages); v.Failed || !strings.Contains(got, want) {
			t.Errorf("%s: no %q in:\n%s", query, want, got)
		}
	}
}

func TestOneOrderIsExplained(t *testing.T) {
	input := filepath.Join(t.TempDir(), "order.json")
	must.Do(os.WriteFile(input, []byte(`{"total": 5, "line_items": [{"total": 9}], "wallet": 4}`), 0o600))
	p := &preview{Config: Config{Inputs: []string{input}}}
	if got := fmt.Sprint(p.explain(t.Context(), nil)); !strings.Contains(got, "That amount is at wallet.] [{wallet 4}] plugins:") {
		t.Errorf("got %s", got)
	}
	for name, got := range map[string]*explanation{
		"all samples": p.explain(t.Context(), url.Values{"order": {allSamples}}),
		"no store":    (&preview{Config: Config{StoreFile: "none.yaml"}}).explain(t.Context(), nil),
		"no template": (&preview{Config: Config{Template: "none.html"}}).explain(t.Context(), nil),
	} {
		if got != nil {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestPicturesOfPaperAndOfAllSamples(t *testing.T) {
	samples := len(must.Get(fs.ReadDir(templates.Samples(), ".")))
	for query, want := range map[string]struct {
		pictures int
		page     string
	}{
		"format=escpos&paper=58mm":     {1, ">M<"},
		"format=pdf&template=invoice":  {1, "<svg"},
		"format=pdf&order=all+samples": {samples, "<svg"},
	} {
		v := (&preview{}).view(t.Context(), must.Get(url.ParseQuery(query)))
		if len(v.Pictures) != want.pictures || !bytes.Contains(bytes.Join(v.Pictures[0].Pages, nil), []byte(want.page)) {
			t.Errorf("%s: %d pictures, and the messages %v", query, len(v.Pictures), v.Messages)
		}
	}
}

func TestASavedFileShowsInTheBrowser(t *testing.T) {
	dir := t.TempDir()
	save := func(name, content string) string { // as editors do: by renaming
		must.Do(os.WriteFile(filepath.Join(dir, ".new"), []byte(content), 0o600))
		must.Do(os.Rename(filepath.Join(dir, ".new"), filepath.Join(dir, name)))
		return filepath.Join(dir, name)
	}
	config := Config{
		Template:  save("shop.html", `<script>parent.document.title = "escaped"</script>first {{store.name}} {{order.number}}`),
		Inputs:    []string{save("order.json", `{"number":"7","total":0}`)},
		StoreFile: save("store.yaml", "name: Shop"),
	}
	listener := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	serving, stop := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() { ended <- Run(serving, listener, config) }()
	defer func() { stop(); must.Do(<-ended) }()

	browser := browsertest.Start(t)
	await := func(expression, want string) {
		t.Helper()
		browsertest.Await(browser, t, expression, want)
	}
	const shown, messages = `document.querySelector("#stage iframe")?.srcdoc`, `document.querySelector("#messages").innerText`

	must.Do(chromedp.Do(browser, chromedp.Navigate("http://"+listener.Addr().String())))
	await(shown, "first Shop 7")
	await(`document.title + ", sandbox: [" + document.querySelector("iframe").getAttribute("sandbox") + "]"`, "receiptgen preview, sandbox: [allow-same-origin]")

	save("order.json", `{"number":"8","total":0,"table":"<b>4"}`)
	await(shown, "first Shop 8")
	await(`document.querySelector("#explain").textContent.replace(/\s+/g, " ")`, "not printed: 1 table<b>4 The order counts as not paid")
	save("store.yaml", "name: Other")
	await(shown, "first Other 8")
	save("shop.html", "second\nbroken {{#lines}}")
	await(messages, "shop.html:2:8: the section {{#lines}} is never closed")
	await(messages, "2 │ broken {{#lines}}")
	await(shown, "first Other 8")
	const tall = `<div style="height:5000px"></div>`
	save("shop.html", "third"+tall)
	await(`document.querySelector("#stage").scrollHeight > 5000`, "true")
	await(`document.querySelector("#stage").scrollTop = 1234`, "1234")
	save("shop.html", "fourth"+tall)
	await(shown, "fourth")
	await(`document.querySelector("#receipts").style.minHeight + "at " + document.querySelector("#stage").scrollTop`, "at 1234")

	await(`document.querySelector("#fields summary").textContent`, "statement")
	await(`[...document.querySelectorAll("#fields button")].find((b) => b.textContent === "Copy the loop").click()`, "undefined")
	await(`document.querySelector("#status").innerText`, "{{#statement.lines}}{{name}}{{/statement.lines}}")

	must.Do(chromedp.Do(browser, chromedp.KeyEvent("/")))
	await(`document.activeElement.id`, "search")
	// Unlike a keyboard, chromedp types the slash even though the page has taken it.
	must.Do(chromedp.Do(browser, chromedp.KeyEvent(kb.Backspace+"order.number"), chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.Enter)))
	await(`document.querySelector("#status").innerText`, "{{order.number}}")
	await(`document.querySelector("#download").download`, "receipt-8.html")
}
