package printer

import (
	"cmp"
	"context"

	"github.com/receiptgen/receiptgen/render"
)

// system is a printer that is installed on this machine. Its spooler takes a
// job even while the printer is unplugged, so a job is never more than Queued.
type system struct{ name string }

func (*system) formats() []render.Format {
	return []render.Format{render.ESCPOS, render.Star, render.PDF}
}

func (s *system) status(context.Context, *Printer, render.Format) error { return ErrSilent }

func (s *system) send(ctx context.Context, p *Printer, job *Job) (Outcome, error) {
	if err := cmp.Or(ctx.Err(), job.start()); err != nil {
		return NotSent, err
	}
	ctx, done := withGrace(ctx)
	defer done()
	ctx, stop := context.WithTimeout(ctx, p.Timeout)
	defer stop()
	return spoolJob(ctx, s.name, job)
}
