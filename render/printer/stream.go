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

	isSilent     bool // it did not answer last time, so it is not waited for as long
	hangsUp      bool // it ended the connection when it was asked, so the next try does not ask
	hasConfirmed bool
	hasTimedOut  bool // it answers, but let a job go unconfirmed
	brokeOff     bool // the last job did, so it may still be waiting for the rest of a picture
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

// ready returns a connection to a printer that has not said no.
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
	wait := answerTime
	if s.isSilent {
		wait = shortAnswerTime
	}
	err = session.ask(ctx, wait)
	s.isSilent = !session.answers
	if err == nil || errors.Is(err, ErrSilent) {
		return session, nil
	}
	session.close()
	if errors.Is(err, io.EOF) { // some close a connection that is idle for a moment
		s.hangsUp = true
		return s.ready(ctx, p, format)
	}
	return nil, err
}

// finish returns nil once a job that has been written is known, or trusted, to be printed.
func (s *stream) finish(ctx context.Context, p *Printer, session *session) error {
	session.takeReplies()
	if p.Trust || !session.answers {
		if err := session.end(ctx); err != nil || p.Trust {
			return err
		}
		s.isSilent = !session.answers
		return cmp.Or(session.fault, ErrSilent)
	}
	timeout := p.Timeout
	if s.hasTimedOut && !s.hasConfirmed { // a clone may know the question but not the confirmation
		timeout /= 20
	}
	err := session.confirm(ctx, timeout)
	s.hasConfirmed = s.hasConfirmed || err == nil
	s.hasTimedOut = s.hasTimedOut || errors.Is(err, errNoConfirmation)
	return err
}
