package chromium

import (
	"cmp"
	"context"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/receiptgen/receiptgen/render"
)

const timeout = 60 * time.Second

// process is a running browser with one tab.
type process struct {
	tab    context.Context
	end    func()
	folder string // has its own temporary files
	isUsed bool
}

// slightHinting returns the setting for the machine's own fonts with slight hinting, where fontconfig has a say. With
// full hinting, which is its default, Chromium rounds each letter's width to whole pixels, also on paper.
func slightHinting(folder string) []string {
	own, err := filepath.Abs(cmp.Or(os.Getenv("FONTCONFIG_FILE"), "/etc/fonts/fonts.conf"))
	if _, missing := os.Stat(own); err != nil || missing != nil {
		return nil
	}
	path := filepath.Join(folder, "fonts.conf")
	config := "<fontconfig><include>" + html.EscapeString(own) + `</include><match target="font">` +
		`<edit name="hintstyle" mode="assign"><const>hintslight</const></edit></match></fontconfig>`
	if os.WriteFile(path, []byte(config), 0o600) != nil { // it prints without, too
		return nil
	}
	return []string{"FONTCONFIG_FILE=" + path}
}

func start(path string) (*process, error) {
	folder, err := os.MkdirTemp("", "receiptgen-")
	if err != nil {
		return nil, err
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.Env("TMPDIR="+folder), chromedp.Env(slightHinting(folder)...),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-proxy-server", true),
	)
	browser, endBrowser := chromedp.NewExecAllocator(context.Background(), options...)
	p := &process{folder: folder}
	tab, endTab := chromedp.NewContext(browser, chromedp.WithErrorf(func(string, ...any) {}), chromedp.WithListener(p.hear))
	p.tab = tab
	p.end = sync.OnceFunc(func() {
		endBrowser()
		endTab()
	})
	return p, nil
}

// hear ends a browser whose tab has crashed, which would else never answer.
func (p *process) hear(event any) {
	if _, hasCrashed := event.(*inspector.EventTargetCrashed); hasCrashed {
		go p.end()
	}
}

func (p *process) stop() {
	p.end()
	_ = os.RemoveAll(p.folder) // nothing more can be done
}

func (p *process) print(html []byte, paper render.Paper) ([]byte, error) {
	defer time.AfterFunc(timeout, p.end).Stop()
	pdf, err := chromedp.Run(p.tab, func(ctx context.Context, tab *chromedp.Target) ([]byte, error) {
		if err := p.load(ctx, tab, html); err != nil {
			return nil, err
		}
		options, err := pageSetup(ctx, tab, paper)
		if err != nil {
			return nil, err
		}
		return chromedp.PrintToPDF(append(options, chromedp.PDFPrintBackground(), chromedp.PDFPreferCSSPageSize())...)(ctx, tab)
	})
	// The same HTML should give the same bytes. The length stays, and so do the offsets.
	return dates().ReplaceAll(pdf, []byte("${1}19700101000000")), err
}

var dates = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(/(?:Creation|Mod)Date \(D:)\d{14}`) })

// load puts the HTML into a new, blank document.
func (p *process) load(ctx context.Context, tab *chromedp.Target, html []byte) error {
	if p.isUsed {
		if _, err := chromedp.Navigate("about:blank")(ctx, tab); err != nil {
			return err
		}
	}
	p.isUsed = true
	noScripts := emulation.SetScriptExecutionDisabledParams{Value: true}
	if _, err := cdp.Call(ctx, tab, emulation.SetScriptExecutionDisabled, noScripts); err != nil {
		return err
	}
	frames, err := cdp.Call(ctx, tab, page.GetFrameTree, cdp.Empty{})
	if err != nil {
		return err
	}
	content := page.SetDocumentContentParams{FrameID: frames.FrameTree.Frame.ID, HTML: string(html)}
	_, err = cdp.Call(ctx, tab, page.SetDocumentContent, content)
	return err
}

const (
	millimetresInInch = 25.4
	pixelsInInch      = 96
)

// tallestReceipt is ours, not the page's. It sets the page to a width, and
// returns the most pixels that lie between two page breaks.
const tallestReceipt = `(() => {
	const root = document.documentElement;
	root.style.width = "%fin";
	root.getBoundingClientRect();
	return document.fonts.ready.then(() => {
		const breaks = [...document.querySelectorAll('div[style="break-before:page"]')];
		const edges = [0, ...breaks.map((div) => div.getBoundingClientRect().top), root.getBoundingClientRect().bottom];
		return Math.max(...edges.slice(1).map((edge, i) => edge - edges[i]));
	});
})()`

// pageSetup gives a roll one page for each receipt, as long as the longest.
func pageSetup(ctx context.Context, tab *chromedp.Target, paper render.Paper) ([]chromedp.PDFOption, error) {
	const pageMargin, rollMargin, spare, longestPage = 0.4, 0.07, 0.25, 200 // inches
	width, height := cmp.Or(paper, render.A4).Size()
	if width == 0 {
		return nil, fmt.Errorf("no paper %q", paper)
	}
	size := chromedp.PaperSize{Width: width / millimetresInInch, Height: height / millimetresInInch}
	if height > 0 {
		return []chromedp.PDFOption{chromedp.PDFPaper(size), chromedp.PDFMargin(pageMargin)}, nil
	}
	if _, err := cdp.Call(ctx, tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		return nil, err
	}
	measure := fmt.Sprintf(tallestReceipt, size.Width-2*rollMargin)
	pixels, err := chromedp.Evaluate[float64](measure, chromedp.EvalAwaitPromise)(ctx, tab)
	size.Height = min(pixels/pixelsInInch+2*rollMargin+spare, longestPage)
	return []chromedp.PDFOption{chromedp.PDFPaper(size), chromedp.PDFMargin(rollMargin)}, err
}
