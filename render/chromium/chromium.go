// Package chromium prints HTML as a PDF in a browser that has neither scripts nor a network.
package chromium

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/receiptgen/receiptgen/render"
)

// Setting names the environment variable with the browser's path.
const Setting = "RECEIPTGEN_CHROMIUM"

const timeout = 60 * time.Second

var names = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", `C:\Program Files\Google\Chrome\Application\chrome.exe`,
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
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("an HTML template needs Chromium to give a PDF, and none is on PATH; install it, name it in " + Setting + ", " + advice)
}

// Start opens a browser tab, in which no host name resolves but those of except.
func Start(ctx context.Context, except string) (context.Context, context.CancelFunc, error) {
	path, err := Find()
	if err != nil {
		return nil, nil, err
	}
	rules := "MAP * ~NOTFOUND"
	if except != "" {
		rules += ", EXCLUDE " + except
	}
	ctx, endTime := context.WithTimeout(ctx, timeout)
	ctx, endBrowser := chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", rules), chromedp.Flag("no-proxy-server", true))...)
	ctx, endTab := chromedp.NewContext(ctx, chromedp.WithErrorf(func(string, ...any) {}))
	return ctx, func() { endTab(); endBrowser(); endTime() }, nil
}

// Paper sizes in inches. A roll is cut into pages as long as A4.
var sizes = map[render.Paper]struct{ width, height, margin float64 }{
	render.A4: {8.27, 11.69, 0.4}, render.Letter: {8.5, 11, 0.4}, render.Roll80: {3.15, 11.69, 0.1}, render.Roll58: {2.28, 11.69, 0.1},
}

// Print is a render.Options.HTMLToPDF. The HTML goes into a blank page and is
// never loaded from a file, so it cannot reach other files.
func Print(html []byte, paper render.Paper) ([]byte, error) {
	ctx, stop, err := Start(context.Background(), "")
	if err != nil {
		return nil, err
	}
	defer stop()
	size := sizes[paper]
	pdf, err := chromedp.Run(ctx, func(ctx context.Context, tab *chromedp.Target) ([]byte, error) {
		if _, err := cdp.Call(ctx, tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
			return nil, err
		}
		frames, err := cdp.Call(ctx, tab, page.GetFrameTree, cdp.Empty{})
		if err != nil {
			return nil, err
		}
		if _, err := cdp.Call(ctx, tab, page.SetDocumentContent, page.SetDocumentContentParams{FrameID: frames.FrameTree.Frame.ID, HTML: string(html)}); err != nil {
			return nil, err
		}
		return chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperSize{Width: size.width, Height: size.height}),
			chromedp.PDFMargin(size.margin), chromedp.PDFPrintBackground(), chromedp.PDFPreferCSSPageSize())(ctx, tab)
	})
	if err != nil {
		return nil, fmt.Errorf("printing in Chromium failed: %w", err)
	}
	// The same HTML should give the same bytes. The length stays, and so do the offsets.
	return regexp.MustCompile(`(/(?:Creation|Mod)Date \(D:)\d{14}`).ReplaceAll(pdf, []byte("${1}19700101000000")), nil
}
