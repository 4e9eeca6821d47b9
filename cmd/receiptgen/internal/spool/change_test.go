package spool

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestARequestThatHasBeenSeenToDoesNothing(t *testing.T) {
	for _, c := range []struct {
		action Action
		state  State
	}{{ReprintJob, Done}, {RetryJob, Failed}, {ConfirmJob, Unconfirmed}, {DropJob, Failed}} {
		s := open(t, t.TempDir(), DefaultLimits)
		job := put(t, s, 7, c.state)
		request := Request{Action: c.action, OrderID: 7, Sequence: job.Sequence, Seen: s.NextSequence()}
		first, whileWaiting := s.Do(request), s.Do(request)
		for _, queued := range s.find(7, Queued) {
			must.Get(s.Finish(queued, Done, ""))
		}
		if later := s.Do(request); first != nil || !errors.Is(whileWaiting, ErrDoneAlready) || !errors.Is(later, ErrDoneAlready) {
			t.Errorf("%s gives %v, %v and %v", c.action, first, whileWaiting, later)
		}
	}
}

func TestAJobThatWasConfirmedMeanwhileIsNotTriedAgain(t *testing.T) {
	s := open(t, t.TempDir(), DefaultLimits)
	put(t, s, 7, Done)
	if err := s.Do(Request{Action: RetryJob, OrderID: 7, Seen: s.NextSequence()}); !errors.Is(err, ErrDoneAlready) {
		t.Errorf("got %v", err)
	}
}

func TestARequestMeansOneJobWhereItNamesOne(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	first := put(t, s, 7, Unconfirmed)
	second := put(t, s, 7, Unconfirmed)
	must.Do(s.Do(Request{Action: ConfirmJob, OrderID: 7, Sequence: first.Sequence}))
	if s.StateOf(first) != Done || s.StateOf(second) != Unconfirmed {
		t.Errorf("it holds %s", listed(dir))
	}
}

func TestAnOrderIsAddedByHandOnce(t *testing.T) {
	s := open(t, t.TempDir(), DefaultLimits)
	put(t, s, 8, Queued)
	if err := s.AddByHand(Request{OrderID: 8}, Copy, nil); !errors.Is(err, ErrDoneAlready) {
		t.Errorf("one that waits gives %v", err)
	}
	request := Request{OrderID: 7, Seen: s.NextSequence()}
	must.Do(s.AddByHand(request, Retry, nil))
	must.Get(s.Finish(s.find(7, Queued)[0], Done, ""))
	again := s.AddByHand(request, Copy, nil)
	request.Seen = s.NextSequence()
	if anew := s.AddByHand(request, Copy, nil); !errors.Is(again, ErrDoneAlready) || anew != nil || len(s.Originals(7)) != 1 {
		t.Errorf("got %v, and after another look %v", again, anew)
	}
}

func TestTheLongestWaitIsThatOfTheNextJob(t *testing.T) {
	s := open(t, t.TempDir(), DefaultLimits)
	idle := s.LongestWait()
	first := put(t, s, 1, Queued)
	last := put(t, s, 2, Queued)
	must.Do(os.Chtimes(s.orderFile(Queued, first), time.Time{}, time.Now().Add(-time.Hour)))
	if got := s.LongestWait(); idle != 0 || got < time.Hour || s.Newest(Queued, 1)[0].Job != last {
		t.Errorf("got %v, and then %v", idle, got)
	}
}
