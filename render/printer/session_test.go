package printer

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

// script is a line whose printer answers what it is sent, by a function of the test.
type script struct {
	answer  func(sent string) (reply string, err error)
	replies chan string
	sent    []string
}

func converse(t *testing.T, format render.Format, answer func(sent string) (string, error)) (*session, *script) {
	line := &script{answer: answer, replies: make(chan string, 64)}
	s := newSession(&Printer{Timeout: 20 * time.Millisecond}, line, format)
	t.Cleanup(s.close)
	return s, line
}

// hangUp is the reply with which the printer ends the line.
const hangUp = "EOF"

func (l *script) Read(p []byte) (int, error) {
	reply, isOpen := <-l.replies
	if !isOpen || reply == hangUp {
		return 0, io.EOF
	}
	return copy(p, reply), nil
}

func (l *script) Write(p []byte) (int, error) {
	l.sent = append(l.sent, string(p))
	reply, err := l.answer(string(p))
	if err != nil {
		return 0, err
	}
	if reply != "" {
		l.replies <- reply
	}
	return len(p), nil
}

func (l *script) Close() error {
	close(l.replies)
	return nil
}

func (*script) SetWriteDeadline(time.Time) error            { return nil }
func (*script) finishWriting(context.Context) (bool, error) { return false, nil }

func always(reply string) func(string) (string, error) {
	return func(string) (string, error) { return reply, nil }
}

// Replies to DLE EOT and GS r, from Epson's manual.
const (
	isReady      = "\x12"
	hasNoPaper   = "\x32"
	reachedIt    = "\x00"
	asksForState = "\x10\x04"
)

func TestAStarIsAskedInItsOwnLanguage(t *testing.T) {
	s, line := converse(t, render.Star, always(""))
	if err := s.ask(t.Context(), 0); !errors.Is(err, ErrSilent) || line.sent[0] != "\x1b\x06\x01" {
		t.Errorf("got %v after %q", err, line.sent)
	}
}

func TestAConfirmationIsNotUndoneByAStatusAfterIt(t *testing.T) {
	s, _ := converse(t, render.ESCPOS, always(reachedIt+isReady))
	if err := s.confirm(t.Context(), time.Minute); err != nil {
		t.Errorf("got %v", err)
	}
}

func TestAFaultEndsTheWaitForAProbe(t *testing.T) {
	s, _ := converse(t, render.ESCPOS, always(hasNoPaper))
	if err := s.probe(t.Context(), 10*time.Second); !errors.Is(err, OutOfPaper) {
		t.Errorf("got %v", err)
	}
}

func TestHowTheWaitForAConfirmationEnds(t *testing.T) {
	for reply, want := range map[string]error{isReady: errNoConfirmation, hasNoPaper: OutOfPaper, hangUp: io.EOF} {
		s, line := converse(t, render.ESCPOS, always(reply))
		s.printer.Timeout = 100 * time.Millisecond
		err := s.confirm(t.Context(), 10*time.Millisecond)
		if waitsLonger := len(line.sent) > 5; !errors.Is(err, want) || waitsLonger != (reply == hasNoPaper) {
			t.Errorf("%q: got %v after %d questions", reply, err, len(line.sent))
		}
	}
}

func TestAPrinterThatTakesNoDataIsGivenUpWithTheJob(t *testing.T) {
	s, line := converse(t, render.ESCPOS, func(string) (string, error) { return "", os.ErrDeadlineExceeded })
	var told []error
	s.printer.told = errStalled
	s.printer.Waiting = func(cause error) { told = append(told, cause) }
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, err := s.write(ctx, []byte("job")); !errors.Is(err, errStalled) || len(line.sent) != 1 || told != nil {
		t.Errorf("got %v after %d tries, and told %v", err, len(line.sent), told)
	}
}

func TestASlowPrinterIsWaitedForWhileItTakesSomething(t *testing.T) {
	tries := 0
	s, _ := converse(t, render.ESCPOS, func(string) (string, error) {
		tries++
		if tries%2 == 0 {
			return "", os.ErrDeadlineExceeded
		}
		time.Sleep(20 * time.Millisecond)
		return "", nil
	})
	s.printer.Timeout = 40 * time.Millisecond
	if _, err := s.write(t.Context(), make([]byte, 15*16<<10)); err != nil {
		t.Errorf("got %v", err)
	}
}

func TestAPrinterThatStaysInItsPictureGetsThreeRoundsOfZeros(t *testing.T) {
	s, line := converse(t, render.ESCPOS, always(""))
	if s.leavePicture(t.Context()); len(line.sent) != 4 {
		t.Errorf("it gets %d writes", len(line.sent))
	}
}

func TestAPrinterThatOnceConfirmedAndNowOnlyAnswersHasStalled(t *testing.T) {
	s, _ := converse(t, render.ESCPOS, func(sent string) (string, error) {
		return map[bool]string{true: isReady}[strings.HasPrefix(sent, asksForState)], nil
	})
	s.printer.Timeout = 300 * time.Millisecond
	s.printer.Known = Abilities{Answers: true, Confirms: true}
	if err := new(stream).examine(t.Context(), s.printer, s); !errors.Is(err, Stalled) {
		t.Errorf("got %v", err)
	}
}

func TestAFaultMakesAPrinterForgetNothing(t *testing.T) {
	s, _ := converse(t, render.ESCPOS, func(sent string) (string, error) {
		return map[bool]string{true: isReady, false: hasNoPaper}[strings.HasPrefix(sent, asksForState)], nil
	})
	s.printer.Timeout = time.Minute
	s.printer.Known = Abilities{Answers: true, Confirms: true}
	if err := new(stream).examine(t.Context(), s.printer, s); !errors.Is(err, OutOfPaper) || !s.printer.Known.Confirms {
		t.Errorf("got %v, and it is known as %+v", err, s.printer.Known)
	}
}

func TestAPrinterThatAnswersLateIsWaitedForNextTimeAndConfirmsNothingNow(t *testing.T) {
	for _, c := range []struct{ answers, confirmed, wantSilent bool }{{false, false, true}, {true, false, false}, {false, true, false}} {
		s, _ := converse(t, render.ESCPOS, always(reachedIt))
		s.answers = c.answers
		s.confirmed = c.confirmed
		route := &stream{wasSilent: true}
		if err := route.finish(t.Context(), s.printer, s); !errors.Is(err, ErrSilent) || route.wasSilent != c.wantSilent {
			t.Errorf("%+v: got %v, silent: %v", c, err, route.wasSilent)
		}
	}
}
