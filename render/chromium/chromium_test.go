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
	reader := exec.CommandContext(t.Context(), recordings.Tool(t, "pdftotext"), "-", "-")
	reader.Stdin = bytes.NewReader(pdf)
	if text, err := reader.Output(); err != nil || strings.TrimSpace(string(text)) != "Łódź" {
		t.Errorf("the PDF says %q, %v", text, err)
	}
}
