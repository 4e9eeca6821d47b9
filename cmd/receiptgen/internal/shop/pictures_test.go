package shop

import (
	"fmt"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestPicturesComeFromTheShopsOwnHostOnly(t *testing.T) {
	other := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("another host was asked for %s", r.URL) }))
	defer other.Close()
	var asked []string
	own := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked = append(asked, r.URL.Path)
		switch {
		case r.Header.Get("Authorization") != "":
			t.Errorf("%s came with the credentials", r.URL)
		case r.URL.Path == "/moved.png":
			http.Redirect(w, r, other.URL+"/moved.png", http.StatusFound)
		case r.URL.Path == "/gone.png":
			http.NotFound(w, r)
		case r.URL.Path == "/login.png":
			fmt.Fprint(w, "<!DOCTYPE html><title>Log in</title>")
		default:
			must.Do(png.Encode(w, image.NewGray(image.Rect(0, 0, 1, 1))))
		}
	}))
	defer own.Close()

	var warnings, lines []string
	warn := func(message string) { warnings = append(warnings, message) }
	client := must.Get(New(Config{URL: own.URL, User: key, Password: password, Timeout: time.Minute, Warn: warn}))
	pictures := must.Get(client.Pictures(filepath.Join(t.TempDir(), "new")))
	must.Do(os.WriteFile(filepath.Join(pictures.Dir, "mine.png"), []byte("the shop's own"), 0o600))
	for _, address := range []string{
		"", "OWN/06/tea.png", "OWN/06/tea.png", "OWN/07/Tea.png", "OWN/mine.png", "OWN/..%2F..%2Fup.png", "OWN/a.php",
		"OWN/gone.png", "OWN/login.png", "OWN/moved.png", "OTHER/a.png", "OTHER/b.png",
	} {
		lines = append(lines, fmt.Sprintf(`{"image": {"src": %q}}`, strings.NewReplacer("OWN", own.URL, "OTHER", other.URL).Replace(address)))
	}
	pictures.Fetch(t.Context(), []byte(`{"order": {"line_items": [`+strings.Join(lines, ",")+`]}}`))

	saved := must.Get(filepath.Glob(filepath.Join(pictures.Dir, "*")))
	kept := string(must.Get(os.ReadFile(filepath.Join(pictures.Dir, "mine.png"))))
	if len(saved) != 3 || pictures.Saved != 2 || kept != "the shop's own" || len(asked) != 5 {
		t.Errorf("asked for %q, and the folder holds %q", asked, saved)
	}
	want := []string{"has the same name", "its name does not end", "answered 404", "not a PNG", "moved.png", "not on the shop's own host"}
	if !slices.EqualFunc(warnings, want, strings.Contains) {
		t.Errorf("got the warnings %q", warnings)
	}
}
