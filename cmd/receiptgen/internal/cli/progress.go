package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// progress counts a run, and shows a bar at a terminal once there is more than a handful.
type progress struct {
	*app
	done, failed int
	skipped      map[output.Skip]int
	bar          *progressbar.ProgressBar
	said         map[string]int // how often each warning came
	unsaid       int
	refundList   string // the file that was last found to be one
}

func newProgress(a *app) *progress {
	return &progress{app: a, skipped: map[output.Skip]int{}, said: map[string]int{}}
}

func (p *progress) fail(document *orderfile.Document, err error) {
	if errors.Is(err, order.ErrRefund) {
		if p.refundList == document.File {
			return
		}
		p.refundList = document.File
		document = &orderfile.Document{File: document.File}
	}
	p.failed++
	p.clear()
	p.report(document.Explain(err))
}

func (p *progress) succeed(r *output.Result) {
	const handful, mostRepeats, mostRemembered = 10, 5, 1000
	for _, warning := range r.Warnings {
		if p.said[warning] >= mostRepeats { // one about the template or the locale comes with every order
			p.unsaid++
			continue
		}
		if len(p.said) < mostRemembered || p.said[warning] > 0 {
			p.said[warning]++
		}
		p.clear()
		p.warn(r.Place(), warning)
	}
	if p.done++; p.done == handful && isTerminal(p.stderr) && (!p.writesStdout || !isTerminal(p.stdout)) {
		p.bar = progressbar.NewOptions(-1, progressbar.OptionSetWriter(p.stderr), progressbar.OptionShowCount(), progressbar.OptionShowIts(),
			progressbar.OptionSetItsString("receipts"), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	if p.bar != nil {
		_ = p.bar.Set(p.done) // a bar that cannot be drawn harms nothing
	}
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear() // likewise
	}
}

// summarise says where files went, and gives the count of a batch.
func (p *progress) summarise(where string) {
	for _, reason := range slices.Sorted(maps.Keys(p.skipped)) {
		p.say("nothing to print for %s, %s", plaintext.Plural(p.skipped[reason], "order"), reason)
	}
	switch {
	case p.done+p.failed > 1:
		summary := plaintext.Plural(p.done, "receipt") + " done"
		if p.failed > 0 {
			summary += fmt.Sprintf(", %d failed", p.failed)
		}
		if p.unsaid > 0 {
			summary += ", " + plaintext.Plural(p.unsaid, "repeated warning") + " not shown"
		}
		if where != "" {
			summary += "; " + where
		}
		p.say("%s", summary)
	case where != "":
		p.say("%s", where)
	}
}
