// Package chromium prints HTML as a PDF in a browser that has neither scripts nor a network.
package chromium

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"

	"github.com/receiptgen/receiptgen/render"
)

// Setting names the environment variable with the browser's path.
const Setting = "RECEIPTGEN_CHROMIUM"

var names = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
}

// onWindows returns where Chrome and Edge install themselves, which is not on PATH. Every machine has Edge.
func onWindows() (paths []string) {
	for _, browser := range []string{`\Google\Chrome\Application\chrome.exe`, `\Microsoft\Edge\Application\msedge.exe`} {
		for _, setting := range []string{"ProgramFiles", "ProgramFiles(x86)", "LocalAppData"} {
			if folder := os.Getenv(setting); folder != "" {
				paths = append(paths, folder+browser)
			}
		}
	}
	return paths
}

// Find returns the browser's path.
func Find() (string, error) {
	const advice = "or use a layout template (.xml.tmpl or .xml), which needs no browser"
	if chosen := os.Getenv(Setting); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("%s names %q, where there is no Chromium; correct it, %s", Setting, chosen, advice)
		}
		return path, nil
	}
	for _, name := range slices.Concat(names, onWindows()) {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("an HTML template needs Chromium to give a PDF, and none is on PATH; install it, name it in %s, %s", Setting, advice)
}

// ErrBrowser marks a failure of the browser, which need not be the receipt's fault.
var ErrBrowser = errors.New("printing in Chromium failed")

// Browser is one browser for many PDFs. It starts at the first, and is replaced
// if it dies. The zero Browser is ready, and is safe for concurrent use.
type Browser struct {
	mu       sync.Mutex
	process  *process
	isClosed bool
}

// Print is PrintContext for a caller that never gives up.
func (b *Browser) Print(html []byte, paper render.Paper) ([]byte, error) {
	return b.PrintContext(context.Background(), html, paper)
}

// PrintContext is a render.Options.HTMLToPDFContext. The HTML goes into a new
// blank page, so it reaches no file, and nothing of the receipt before it.
// Once ctx is done the work stops, and the next PDF gets a new browser.
func (b *Browser) PrintContext(ctx context.Context, html []byte, paper render.Paper) ([]byte, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.isClosed {
		return nil, fmt.Errorf("%w: the browser has been closed", ErrBrowser)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	wasRunning := b.process != nil
	pdf, err := b.print(ctx, html, paper)
	if wasRunning && errors.Is(err, ErrBrowser) { // it may have died since the last receipt
		return b.print(ctx, html, paper)
	}
	return pdf, err
}

// print starts a browser where none runs, and ends one that fails.
func (b *Browser) print(ctx context.Context, html []byte, paper render.Paper) ([]byte, error) {
	if b.process == nil {
		path, err := Find()
		if err != nil {
			return nil, err
		}
		if b.process, err = start(path); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrBrowser, err)
		}
	}
	defer context.AfterFunc(ctx, b.process.end)()
	pdf, err := b.process.print(html, paper)
	if err != nil {
		b.stop()
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrBrowser, err))
	}
	return pdf, nil
}

// Close ends the browser, and removes its temporary folder.
func (b *Browser) Close() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.isClosed = true
	b.stop()
}

func (b *Browser) stop() {
	if b.process != nil {
		b.process.stop()
		b.process = nil
	}
}

// Print is Browser.Print with a browser of its own, for a single PDF.
func Print(html []byte, paper render.Paper) ([]byte, error) {
	var browser Browser
	defer browser.Close()
	return browser.Print(html, paper)
}
