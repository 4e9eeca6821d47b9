package spool

import (
	"os"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

const (
	// waitingFile has the id of each order from before the spool began that was not yet a sale.
	waitingFile = "waiting"
	// listedFile exists once the shop has been asked for all of those.
	listedFile = "waiting-listed"
	// printerFile has what the server has learnt of its printer.
	printerFile = "printer"
	// reopenedFile has the sequence of each job whose order has been seen unpaid since.
	reopenedFile = "reopened"
	// obstacleFile says why the queue stands still, while it does.
	obstacleFile = "obstacle"
)

// WasWaiting reports whether an order has been seen before it was a sale.
func (s *Spool) WasWaiting(orderID int64) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.waiting.has(orderID)
}

// NoteWaiting remembers that orders are not sales yet.
func (s *Spool) NoteWaiting(orderIDs ...int64) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.waiting.add(orderIDs...)
}

// HasAllWaiting reports whether NoteAllWaiting has ever been called.
func (s *Spool) HasAllWaiting() bool {
	_, err := os.Stat(s.path(listedFile))
	return err == nil
}

// NoteAllWaiting is NoteWaiting for the shop's whole list.
func (s *Spool) NoteAllWaiting(orderIDs []int64) error {
	if err := s.NoteWaiting(orderIDs...); err != nil {
		return err
	}
	return atomicfile.WriteDurably(s.path(listedFile), nil)
}

// PrinterNote returns what SetPrinterNote was last given, or nothing.
func (s *Spool) PrinterNote() []byte {
	note, _ := os.ReadFile(s.path(printerFile))
	return note
}

// SetPrinterNote keeps what is known of the printer for the next start.
func (s *Spool) SetPrinterNote(note []byte) error {
	return atomicfile.WriteDurably(s.path(printerFile), note)
}

// SetObstacle tells List why the queue stands still, or with nil that it does not.
func (s *Spool) SetObstacle(cause error) error {
	if cause == nil {
		return os.RemoveAll(s.path(obstacleFile))
	}
	return atomicfile.Write(s.path(obstacleFile), []byte(cause.Error()+"\n"))
}
