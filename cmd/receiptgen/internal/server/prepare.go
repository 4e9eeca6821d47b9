package server

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/testpage"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/chromium"
	"github.com/receiptgen/receiptgen/render/printer"
)

// mostBrowserFailures sets a job aside. One failure may be a signal that was meant for the whole service.
const mostBrowserFailures = 3

// freshFor is how long after a sale its customer may still be at the counter.
const freshFor = 2 * time.Minute

// task is a job on its way to the printer.
type task struct {
	spool.Job
	body []byte
	note string // for when it is done

	isPaidAgain bool
	// drawerUntil is when the sale is too old to open the drawer. It is zero where that stays shut.
	drawerUntil time.Time

	receipt rendered
	form    printer.Job
}

func (s *Server) newTask(job spool.Job, body []byte, note string) *task {
	t := &task{Job: job, body: body, note: note}
	order, _ := shop.ChangeIn(body) // rendering says what is wrong with it
	order.OrderID = job.OrderID
	t.isPaidAgain = job.Kind != spool.Copy && slices.ContainsFunc(s.jobsOf(order), func(earlier spool.Record) bool {
		return earlier.Sequence < job.Sequence && earlier.State != spool.Dropped
	})
	if job.Kind == spool.First {
		t.drawerUntil = s.freshUntil(t, order)
	}
	return t
}

// freshUntil returns the zero time for a sale that was made while the server was down.
func (s *Server) freshUntil(t *task, order shop.Change) time.Time {
	const clocksDiffer = 10 * time.Second
	paid := order.Paid
	if paid.IsZero() || t.isPaidAgain { // the date of payment stays that of the first
		paid = order.Modified
	}
	sold := s.Spool.Arrived(t.Job)
	if !paid.IsZero() {
		sold = earlier(sold, paid.Add(-s.state.shopSkew()))
	}
	if sold.Before(s.started.Add(-clocksDiffer)) {
		return time.Time{}
	}
	return sold.Add(freshFor)
}

// isFresh reports whether a task may still open the drawer. Of the sales that have waited for the printer, only the last may.
func (s *Server) isFresh(t *task) bool {
	isBacklog := s.state.wasStalledSince(s.Spool.Arrived(t.Job)) && s.Spool.Counts()[spool.Queued] > 1
	return time.Now().Before(t.drawerUntil) && !isBacklog
}

// rendererFor returns the server's renderer, as it differs for one task.
func (s *Server) rendererFor(t *task) receiptgen.Renderer {
	renderer := s.Renderer
	renderer.Options.Copy = t.Kind == spool.Copy
	if t.isPaidAgain && slices.ContainsFunc(renderer.Templates, excerpt.HasTotals) { // a kitchen must not cook twice
		renderer.Templates = slices.DeleteFunc(slices.Clone(renderer.Templates), func(template *render.Template) bool {
			return !excerpt.HasTotals(template)
		})
		renderer.Options.Format = s.Renderer.Format()
	}
	isStar := renderer.Format() == render.Star || renderer.Format() == render.PNG
	hasBuzzerForDrawer := isStar && renderer.Options.Beep && renderer.Options.Drawer == "" // which DrawerNever would silence
	if t.drawerUntil.IsZero() && !hasBuzzerForDrawer {
		renderer.Options.Drawer = render.DrawerNever
	}
	return renderer
}

// prepare renders a task.
func (s *Server) prepare(ctx context.Context, t *task) (err error) {
	defer s.Spool.Rendering(t.Job)()
	if t.OrderID == spool.TestPage {
		t.form, err = s.testPage()
		return err
	}
	renderer := s.rendererFor(t)
	for range mostBrowserFailures {
		t.receipt, err = renderOrder(ctx, renderer, t.body)
		if !errors.Is(err, chromium.ErrBrowser) || !backoff.Sleep(ctx, s.RetryPause) {
			break
		}
	}
	if err != nil {
		return err
	}
	t.form = s.printerJob(ctx, renderer, t.receipt)
	return s.strictly(t.receipt)
}

func (s *Server) testPage() (form printer.Job, err error) {
	if s.Destination.Printer == nil {
		return form, errors.New("a test page needs a printer")
	}
	options := s.Renderer.Options
	options.Format = s.Renderer.Format()
	options.EInvoice = ""
	options.Drawer = ""
	options.Beep = false
	if options.Format == render.PNG && s.Destination.Printer.Handler() != nil { // a PNG holds one part
		options.Format = render.Star
	}
	form.Format = options.Format
	form.Data, err = testpage.Render(options, s.report().Printer)
	return form, err
}
