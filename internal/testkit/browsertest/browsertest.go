// Package browsertest drives Chromium for the tests of pages.
package browsertest

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render/chromium"
)

// Start returns a tab that reaches this machine only, and lasts two minutes at most.
func Start(t *testing.T) context.Context {
	path, err := chromium.Find()
	if err != nil {
		recordings.Lacks(t, "Chromium")
	}
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	browser, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	tab, closeTab := chromedp.NewContext(browser)
	t.Cleanup(func() {
		closeTab()
		closeBrowser()
		stop()
	})
	return tab
}

// Await evaluates an expression until it holds a text. It may fail meanwhile, as while a page loads.
func Await(tab context.Context, t *testing.T, expression, want string) {
	t.Helper()
	var last string
	for ; tab.Err() == nil; time.Sleep(20 * time.Millisecond) {
		got, err := chromedp.Run(tab, chromedp.Evaluate[string]("String("+expression+")"))
		if err != nil {
			continue
		}
		if strings.Contains(got, want) {
			return
		}
		last = got
	}
	t.Fatalf("%s never held %q; it was last %q", expression, want, last)
}
