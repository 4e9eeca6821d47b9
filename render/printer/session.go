package printer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

// line is an open connection or device.
type line interface {
	io.ReadWriteCloser
	SetWriteDeadline(time.Time) error
	// finishWriting returns once what was written has left, and reports whether the printer will now hang up.
	finishWriting(ctx context.Context) (hangsUp bool, err error)
}

// session is one conversation with a printer.
type session struct {
	printer  *Printer
	line     line
	protocol protocol
	incoming chan []byte // closed at the end of the line, after readErr is set
	readErr  error
	closed   chan struct{}

	unread    []byte
	answers   bool  // it has sent a status
	fault     error // in the latest status
	confirmed bool
}

func newSession(p *Printer, line line, format render.Format) *session {
	s := &session{printer: p, line: line, protocol: &escpos{}, incoming: make(chan []byte, 64), closed: make(chan struct{})}
	if format == render.Star {
		s.protocol = &star{}
	}
	go s.listen()
	return s
}

func (s *session) listen() {
	defer close(s.incoming)
	for s.readErr == nil {
		buffer := make([]byte, 256)
		n, err := s.line.Read(buffer)
		s.readErr = err
		select {
		case s.incoming <- buffer[:n]:
		case <-s.closed:
			return
		}
	}
}

func (s *session) close() {
	close(s.closed)
	_ = s.line.Close() // the outcome is settled
}

// take reads the replies in what has come.
func (s *session) take(data []byte) {
	const longestReply = 1024
	s.unread = append(s.unread, data...)
	for len(s.unread) > 0 {
		reply, length := s.protocol.read(s.unread)
		if length == 0 && len(s.unread) < longestReply {
			return
		}
		s.unread = s.unread[max(length, 1):]
		if reply.isStatus {
			s.answers = true
			s.fault = reply.fault
		}
		s.confirmed = s.confirmed || reply.confirms
	}
}

// takeReplies reads what has come so far, without waiting.
func (s *session) takeReplies() {
	for range len(s.incoming) {
		s.take(<-s.incoming)
	}
}

// await reads replies until isDone, and returns os.ErrDeadlineExceeded where that takes too long.
func (s *session) await(ctx context.Context, wait time.Duration, isDone func() bool) error {
	deadline := time.After(wait)
	for !isDone() {
		select {
		case data, isOpen := <-s.incoming:
			if !isOpen {
				return s.readErr
			}
			s.take(data)
		case <-deadline:
			return os.ErrDeadlineExceeded
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// write sends data for as long as the printer takes some now and then.
func (s *session) write(ctx context.Context, data []byte) (written int, err error) {
	const chunk, glance, worthTelling = 16 << 10, 200 * time.Millisecond, 3 * time.Second
	moved := time.Now()
	for written < len(data) {
		_ = s.line.SetWriteDeadline(time.Now().Add(glance)) // a plain file takes none, and needs none
		n, err := s.line.Write(data[written:min(written+chunk, len(data))])
		written += n
		if n > 0 {
			moved = time.Now()
		}
		if n > 0 && errors.Is(s.printer.told, errStalled) {
			s.printer.tell(nil)
		}
		switch stalled := time.Since(moved); {
		case err == nil:
		case !errors.Is(err, os.ErrDeadlineExceeded):
			return written, err
		case ctx.Err() != nil || stalled > s.printer.patience():
			return written, errStalled
		case stalled > worthTelling:
			s.printer.tell(errStalled)
		}
	}
	return written, nil
}

var (
	errStalled        = errors.New("the printer takes no more data")
	errNoConfirmation = errors.New("the printer took the job, but did not confirm it in time")
)

// ask returns the printer's fault, nil where it has none, or ErrSilent.
func (s *session) ask(ctx context.Context, wait time.Duration) error {
	if device, ok := s.line.(*device); ok && !device.canAnswer {
		return ErrSilent
	}
	asking, done := context.WithTimeout(ctx, connectTimeout)
	defer done()
	if _, err := s.write(asking, s.protocol.question()); err != nil {
		return err
	}
	err := s.await(ctx, wait, func() bool { return s.answers })
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return ErrSilent
	}
	return cmp.Or(s.fault, err)
}

// probe asks for a confirmation before any job, to learn whether one can come.
func (s *session) probe(ctx context.Context, wait time.Duration) error {
	if _, err := s.write(ctx, s.protocol.confirmation()); err != nil {
		return err
	}
	err := s.await(ctx, wait, func() bool { return s.confirmed || s.fault != nil })
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return ErrSilent
	}
	return cmp.Or(s.fault, err)
}

// confirm waits for the printer to reach the end of the job. It asks for the
// status meanwhile, and waits longer while that names a fault: the printer keeps
// the job, and prints it after a change of roll.
func (s *session) confirm(ctx context.Context, timeout time.Duration) error {
	s.confirmed = false
	ended := func(err error) error {
		return errors.Join(s.fault, fmt.Errorf("the line ended before the printer confirmed: %w", err))
	}
	if _, err := s.write(ctx, s.protocol.confirmation()); err != nil {
		return ended(err)
	}
	defer s.printer.tell(nil)
	giveUp, deadline := time.Now().Add(s.printer.patience()), time.Now().Add(timeout)
	for time.Now().Before(deadline) && time.Now().Before(giveUp) {
		err := s.await(ctx, min(time.Second, timeout), func() bool { return s.confirmed })
		if err == nil {
			return nil
		}
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			return ended(err)
		}
		s.printer.tell(s.fault)
		if s.fault != nil {
			deadline = time.Now().Add(timeout + time.Second)
		}
		if _, err := s.write(ctx, s.protocol.question()); err != nil {
			return ended(err)
		}
	}
	return cmp.Or(s.fault, errNoConfirmation)
}

// end finishes with a printer that confirms nothing. One on the network hangs
// up when it has read everything; one that has dropped the job resets the connection.
func (s *session) end(ctx context.Context) error {
	const hangUpTime = 2500 * time.Millisecond
	writing, done := context.WithTimeout(ctx, s.printer.patience())
	defer done()
	hangsUp, err := s.line.finishWriting(writing)
	if err != nil || !hangsUp {
		return err
	}
	err = s.await(ctx, hangUpTime, func() bool { return false })
	if errors.Is(err, io.EOF) || errors.Is(err, os.ErrDeadlineExceeded) {
		return nil
	}
	return fmt.Errorf("the line ended before the printer had read the job: %w", err)
}

// leavePicture feeds a printer that may still be inside a picture with zeros,
// until it answers a reset with its status. Three rounds fill our largest picture.
func (s *session) leavePicture(ctx context.Context) {
	const resetAndReport, stopReporting = "\x1b@\x1da\xff", "\x1da\x00"
	ctx, done := context.WithTimeout(ctx, connectTimeout)
	defer done()
	for i := 0; i < 3 && !s.answers; i++ {
		_, _ = s.write(ctx, append(make([]byte, 8192), resetAndReport...)) // a dead line shows at the next write
		_ = s.await(ctx, shortAnswerTime, func() bool { return s.answers })
	}
	_, _ = s.write(ctx, []byte(stopReporting))
	s.answers = false
}
