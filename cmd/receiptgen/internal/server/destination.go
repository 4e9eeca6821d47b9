package server

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"strings"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

// Destination is where the spool's receipts go: a printer, or else a folder.
type Destination struct {
	Printer *printer.Printer
	// Name tells this printer from another that the spool has served.
	Name string
	// Secret ends the address of a printer that fetches its own jobs.
	Secret string
	Folder string
}

// handlerAt returns the handler of a printer that fetches its own jobs, where path is its address.
func (d *Destination) handlerAt(path string) http.Handler {
	if d.Secret == "" || d.Printer == nil || !web.IsSecret(strings.TrimSuffix(path, "/"), "/cloudprnt/"+d.Secret) {
		return nil
	}
	return d.Printer.Handler()
}

// saveNew overwrites no earlier receipt, and does not save the same one twice.
func saveNew(stem, extension string, content []byte) error {
	for n, path := 2, stem+extension; ; n, path = n+1, fmt.Sprintf("%s-%d%s", stem, n, extension) {
		existing, err := os.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			return atomicfile.WriteDurably(path, content)
		}
		if err != nil || bytes.Equal(existing, content) {
			return err
		}
	}
}

// printerNote is what the spool keeps of the printer, so that one that hangs is known for stalled after a restart too.
type printerNote struct {
	Name  string
	Known printer.Abilities
}

func (s *Server) followPrinter() {
	target := s.Destination.Printer
	target.Waiting = s.noteWaiting
	target.PrintedLate = s.confirmLate
	var note printerNote
	if json.Unmarshal(s.Spool.PrinterNote(), &note) == nil && note.Name == s.Destination.Name {
		target.Known = note.Known
	}
}

func (s *Server) confirmLate(name string) {
	job, isJob := spool.ParseJob(name)
	if isJob && s.Spool.StateOf(job) == spool.Unconfirmed {
		err := s.Spool.Do(spool.Request{Action: spool.ConfirmJob, OrderID: job.OrderID, Sequence: job.Sequence})
		s.Log.Info("printed after all", "order", job.OrderID, "error", err)
	}
}

var errNotFresh = errors.New("the sale is too old to open the drawer")

// sendToPrinter sends nothing, and returns errNotFresh, where the printer is ready too late for the drawer to open.
func (s *Server) sendToPrinter(ctx context.Context, t *task) (printer.Outcome, error) {
	target := s.Destination.Printer
	known := target.Known
	ctx, withdraw := context.WithCancelCause(ctx)
	defer withdraw(nil)
	form := t.form
	form.ID = t.Name()
	form.Starting = func() error {
		if !t.drawerUntil.IsZero() && !s.isFresh(t) {
			withdraw(errNotFresh)
			return errNotFresh
		}
		if target.Known != known { // before the job, so that a crash in it does not lose that
			note, _ := json.Marshal(printerNote{s.Destination.Name, target.Known})
			_ = s.Spool.SetPrinterNote(note) // it is learnt again at the next start
		}
		return s.Spool.Begin(t.Job)
	}
	outcome, err := target.Send(ctx, form)
	if errors.Is(context.Cause(ctx), errNotFresh) {
		return outcome, errNotFresh
	}
	return outcome, err
}

// printerJob returns a receipt as a printer takes it. One that fetches its jobs gets StarPRNT and a PNG, as far as both can be made.
func (s *Server) printerJob(ctx context.Context, renderer receiptgen.Renderer, receipt rendered) printer.Job {
	job := printer.Job{
		Format: renderer.Format(), Data: receipt.Output,
		OpensDrawer: renderer.Options.OpensDrawer(receipt.Data),
		Beeps:       renderer.Options.Beep && renderer.Options.Drawer == "", // a picture cannot keep the buzzer off the drawer's terminal
	}
	if s.Destination.Printer == nil || s.Destination.Printer.Handler() == nil {
		return job
	}
	other := job
	other.Format = map[render.Format]render.Format{render.PNG: render.Star, render.Star: render.PNG}[job.Format]
	renderer.Options.Format = other.Format
	var out bytes.Buffer
	if _, err := renderer.RenderData(ctx, &out, receipt.Data); err == nil {
		other.Data = out.Bytes()
		job.Other = &other
	}
	return job
}
