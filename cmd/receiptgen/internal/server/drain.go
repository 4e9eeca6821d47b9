package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

const longestPause = 5 * time.Second

// Destination is where the webhook's receipts go: a printer, or else a folder.
type Destination struct {
	Printer *printer.Printer
	Folder  string
}

// drain prints the queue in order until ctx is done.
func (s *Server) drain(ctx context.Context) {
	p := s.Pipeline
	if s.Destination.Printer != nil {
		p.Options.Format = render.ESCPOS
	}
	for job, ok := s.Spool.Next(ctx); ok; job, ok = s.Spool.Next(ctx) {
		var receipt pipeline.Receipt
		body, err := s.Spool.Read(job)
		if err == nil {
			receipt, err = p.Run(body)
		}
		if err = cmp.Or(err, s.strictly(receipt)); err != nil {
			// The reason may quote the order, so it goes into a file and not the log.
			path, diskErr := s.Spool.SetAside(job, err)
			s.Log.Error("set aside; its reason is in the .txt file beside it", "order", job.OrderID, "file", path)
			s.logDisk(job, diskErr)
		} else if s.deliver(ctx, job, &p, receipt) {
			s.logDisk(job, s.Spool.Done(job))
			s.Log.Info("printed", "order", job.OrderID, "warnings", len(receipt.Warnings))
		}
	}
}

func (s *Server) logDisk(job spool.Job, err error) {
	if err != nil {
		s.Log.Error("the spool could not be updated", "order", job.OrderID, "error", err)
	}
}

// deliver tries until it succeeds or ctx is done. A receipt that broke off is
// sent again, since a sale without one is worse than one and a half.
func (s *Server) deliver(ctx context.Context, job spool.Job, p *pipeline.Pipeline, receipt pipeline.Receipt) bool {
	for pause := s.RetryPause; ; pause = min(2*pause, longestPause) {
		err := s.send(ctx, job, p, receipt)
		switch wasStalled := s.stalled.Swap(err != nil); {
		case err == nil:
			return true
		case errors.Is(err, printer.ErrPartlySent):
			s.Log.Warn("partly sent; it will be printed again, whole", "order", job.OrderID, "error", err)
		case !wasStalled:
			s.Log.Warn("waiting; jobs are kept and retried", "order", job.OrderID, "error", err)
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return false
		}
	}
}

func (s *Server) send(ctx context.Context, job spool.Job, p *pipeline.Pipeline, receipt pipeline.Receipt) error {
	if s.Destination.Printer == nil {
		return saveNew(filepath.Join(s.Destination.Folder, pipeline.FileStem(receipt.Data.Order.Number)), p.Format().Extension, receipt.Output)
	}
	confirmed, err := s.Destination.Printer.Send(ctx, receipt.Output)
	if err == nil && !confirmed {
		s.Log.Warn(printer.Unconfirmed, "order", job.OrderID)
	}
	return err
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
