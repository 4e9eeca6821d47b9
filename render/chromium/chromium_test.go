package chromium

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render"
)

func TestAPageHasNoScriptsNetworkOrFiles(t *testing.T) {
	if _, err := Find(); err != nil {
		recordings.Lacks(t, "Chromium")
	}
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("the page fetched %s", r.URL) }))
	defer server.Close()
	file := filepath.Join(t.TempDir(), "other.txt")
	if err := os.WriteFile(file, []byte("another file"), 0o600); err != nil {
		t.Fatal(err)
	}
	pdf, err := Print([]byte(`Łódź<script>document.write("a script")</script><img src="`+server.URL+`/a"><link rel="stylesheet" href="`+
		strings.Replace(server.URL, "127.0.0.1", "localhost", 1)+`/b"><iframe src="file://`+file+`"></iframe>`), render.A4)
	if err != nil {
		t.Fatal(err)
	}
	if text := textOf(t, pdf); text != "Łódź" {
		t.Errorf("the PDF says %q", text)
	}
}

func textOf(t *testing.T, pdf []byte) string {
	reader := exec.CommandContext(t.Context(), recordings.Tool(t, "pdftotext"), "-", "-")
	reader.Stdin = bytes.NewReader(pdf)
	return strings.TrimSpace(string(must.Get(reader.Output())))
}

func TestOneBrowserServesManyAndIsReplacedWhenItDies(t *testing.T) {
	if _, err := Find(); err != nil {
		recordings.Lacks(t, "Chromium")
	}
	var browser Browser
	defer browser.Close()
	must.Get(browser.Print([]byte(`<style>body::after { content: "left over" }</style>first`), render.A4))
	first := browser.process
	if text := textOf(t, must.Get(browser.Print([]byte("second"), render.Roll80))); text != "second" || browser.process != first {
		t.Errorf("the second PDF says %q, or came from another browser", text)
	}
	first.end()
	if text := textOf(t, must.Get(browser.Print([]byte("third"), render.A4))); text != "third" {
		t.Errorf("the third PDF says %q", text)
	}
	if _, err := os.Stat(first.folder); err == nil {
		t.Error("the first browser's folder is left behind")
	}
}

func TestACrashedTabEndsItsBrowserAtOnce(t *testing.T) {
	path, err := Find()
	if err != nil {
		recordings.Lacks(t, "Chromium")
	}
	p := must.Get(start(path))
	defer p.stop()
	must.Get(p.print([]byte("one"), render.A4))
	go func() { _, _ = chromedp.Run(p.tab, chromedp.Navigate("chrome://crash")) }()
	select {
	case <-p.tab.Done():
	case <-time.After(timeout / 2):
		t.Error("the browser goes on waiting for its tab")
	}
}
