package printer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

// stream is a printer that takes plain bytes, on the network or as a device.
type stream struct {
	address, device string // one of the two

	wasSilent bool // it left a question unanswered last time, so it is not waited for as long
	hangsUp   bool // it ended the connection when it was asked, so the next try does not ask
	brokeOff  bool // the last job did, so it may still be waiting for the rest of a picture
}

func (*stream) formats() []render.Format { return []render.Format{render.ESCPOS, render.Star} }

func (s *stream) open(ctx context.Context, p *Printer, format render.Format) (*session, error) {
	line, err := connect(ctx, p, func() (line, error) {
		if s.device != "" {
			return openDevice(s.device, p.Baud)
		}
		return dial(ctx, s.address)
	})
	if err != nil {
		return nil, err
	}
	return newSession(p, line, format), nil
}

func (s *stream) status(ctx context.Context, p *Printer, format render.Format) error {
	session, err := s.open(ctx, p, format)
	if err != nil {
		return err
	}
	defer session.close()
	return session.ask(ctx, answerTime)
}

// How long a printer has to answer, and how long one that did not last time.
const (
	answerTime      = 700 * time.Millisecond
	shortAnswerTime = 100 * time.Millisecond
)

func (s *stream) send(ctx context.Context, p *Printer, job *Job) (Outcome, error) {
	session, err := s.ready(ctx, p, job.Format)
	if err != nil {
		return NotSent, err
	}
	defer session.close()
	if err := cmp.Or(ctx.Err(), job.start()); err != nil {
		return NotSent, err
	}
	ctx, done := withGrace(ctx)
	defer done()
	written, err := session.write(ctx, job.Data)
	if err != nil && written == 0 {
		return NotSent, err
	}
	s.brokeOff = err != nil
	if err != nil {
		return Unconfirmed, fmt.Errorf("%w: %w", ErrBrokenOff, err)
	}
	if err := s.finish(ctx, p, session); err != nil {
		return Unconfirmed, err
	}
	return Printed, nil
}

// ready returns a connection to a printer that has not said no, and has not stalled.
func (s *stream) ready(ctx context.Context, p *Printer, format render.Format) (*session, error) {
	session, err := s.open(ctx, p, format)
	if err != nil {
		return nil, err
	}
	if s.brokeOff && format == render.ESCPOS {
		session.leavePicture(ctx)
	}
	if p.Trust || s.hangsUp {
		s.hangsUp = false
		return session, nil
	}
	err = s.examine(ctx, p, session)
	s.wasSilent = errors.Is(err, ErrSilent)
	if err == nil || s.wasSilent {
		return session, nil
	}
	session.close()
	if errors.Is(err, io.EOF) && !p.Known.Answers { // some close a connection that is idle for a moment
		s.hangsUp = true
		return s.ready(ctx, p, format)
	}
	return nil, err
}

// examine returns nil for a printer that is ready and will confirm, and ErrSilent for one that never has.
func (s *stream) examine(ctx context.Context, p *Printer, session *session) error {
	err := session.ask(ctx, s.patience(p, p.Known.Answers))
	if errors.Is(err, ErrSilent) && p.Known.Answers {
		return Stalled
	}
	if err != nil {
		return err
	}
	p.Known.Answers = true
	err = session.probe(ctx, s.patience(p, p.Known.Confirms))
	if errors.Is(err, ErrSilent) && p.Known.Confirms {
		return Stalled
	}
	p.Known.Confirms = p.Known.Confirms || err == nil
	return err
}

// patience is how long an answer is waited for. One that is known to come may be behind another program's job.
func (s *stream) patience(p *Printer, isKnownToCome bool) time.Duration {
	switch {
	case isKnownToCome:
		return min(p.Timeout, connectTimeout)
	case s.wasSilent:
		return shortAnswerTime
	}
	return answerTime
}

// finish returns nil once a job that has been written is known, or trusted, to be printed.
func (s *stream) finish(ctx context.Context, p *Printer, session *session) error {
	if session.confirmed && !s.wasSilent { // it has answered the probe
		session.takeReplies()
		return session.confirm(ctx, p.Timeout)
	}
	if err := session.end(ctx); err != nil || p.Trust {
		return err
	}
	session.takeReplies()
	s.wasSilent = !session.confirmed && session.answers == p.Known.Answers // else it was only slow
	return cmp.Or(session.fault, ErrSilent)
}
