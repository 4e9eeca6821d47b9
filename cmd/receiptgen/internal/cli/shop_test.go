package cli

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
)

var shopCredentials = []string{shop.UserSetting + "=ck_1", shop.PasswordSetting + "=cs_1"}

// run runs the command, and returns all that it wrote, with its exit code.
func run(t *testing.T, stdin string, args ...string) (output string, code int) {
	command := exec.CommandContext(t.Context(), "receiptgen", args...)
	command.Env = append(os.Environ(), shopCredentials...)
	command.Stdin = strings.NewReader(stdin)
	written, _ := command.CombinedOutput() // the code tells
	return string(written), command.ProcessState.ExitCode()
}

func TestFetchMissesNoOrderAtMidnight(t *testing.T) {
	s := shoptest.New(t)
	midnight := time.Date(2026, 6, 2, 0, 0, 0, 0, time.UTC)
	s.Put(shoptest.Order{ID: 1, Created: midnight.Add(-time.Second)})
	s.Put(shoptest.Order{ID: 2, Created: midnight})
	for flag, want := range map[string]string{"--before": "Order 1", "--after": "Order 2"} {
		bundles, code := run(t, "", "fetch", "--shop", s.URL, flag, "2026-06-02", "--status", "On hold, wc-completed")
		text, _ := run(t, bundles)
		if code != 0 || strings.Count(bundles, "\n") != 1 || !strings.Contains(text, want) || !strings.Contains(text, "Till One") {
			t.Errorf("%s exits %d with %s, which prints as:\n%s", flag, code, bundles, text)
		}
	}
}

func TestFetchReplacesNoFileWithAPart(t *testing.T) {
	s, file := shoptest.New(t), filepath.Join(t.TempDir(), "orders.jsonl")
	for id := 1; id <= 150; id++ {
		s.Put(shoptest.Order{ID: id})
	}
	var failingPage atomic.Value
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if failingPage.Load() == r.URL.Query().Get("page") {
			r.URL.Path += "/gone"
		}
		s.ServeHTTP(w, r)
	}))
	defer front.Close()
	for _, c := range []struct {
		failingPage string
		args        []string
		code        int
	}{{"none", nil, 0}, {"2", nil, 1}, {"none", []string{"999"}, 1}} {
		failingPage.Store(c.failingPage)
		said, code := run(t, "", append([]string{"fetch", "--shop", front.URL, "-o", file}, c.args...)...)
		if lines := bytes.Count(must.Get(os.ReadFile(file)), []byte("\n")); code != c.code || lines != 150 {
			t.Errorf("%+v: exit code %d, with %d orders in the file: %s", c, code, lines, said)
		}
	}
}
