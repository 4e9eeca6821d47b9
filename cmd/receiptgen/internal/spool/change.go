package spool

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

// Action is what a person can do with an order in the spool.
type Action string

// The actions.
const (
	RetryJob   Action = "retry"
	ReprintJob Action = "reprint"
	DropJob    Action = "drop"
)

// requestsDir is how a command reaches the server that has the spool open. The
// command writes NAME.request, and the server answers with NAME.answer.
const requestsDir State = "requests"

const requestPoll = 100 * time.Millisecond

// Change does something with orders: itself, or through the server that has the spool
// open. It goes on past one that fails, and the error then has a line for each.
func Change(dir string, action Action, orderIDs ...int64) error {
	if err := folder(dir).mustExist(); err != nil {
		return err
	}
	s, err := Open(dir, DefaultLimits)
	if err == nil {
		defer s.Close()
		return s.changeEach(action, orderIDs)
	}
	if !errors.Is(err, errInUse) {
		return err
	}
	const perRequest = 50 // so that each is answered in good time
	var failures []error
	for some := range slices.Chunk(orderIDs, perRequest) {
		failures = append(failures, folder(dir).request(action, some))
	}
	return errors.Join(failures...)
}

func (s *Spool) changeEach(action Action, orderIDs []int64) (err error) {
	for _, id := range orderIDs {
		err = errors.Join(err, s.change(action, id))
	}
	return err
}

func (f folder) request(action Action, orderIDs []int64) error {
	const patience = 10 * time.Second
	stem := filepath.Join(f.path(string(requestsDir)), rand.Text())
	if err := atomicfile.Write(stem+".request", fmt.Appendf(nil, "%s %s\n", action, strings.Trim(fmt.Sprint(orderIDs), "[]"))); err != nil {
		return err
	}
	defer os.RemoveAll(stem + ".request")
	defer os.RemoveAll(stem + ".answer")
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(requestPoll / 4) {
		answer, err := os.ReadFile(stem + ".answer")
		if err == nil && len(answer) > 0 {
			return errors.New(string(answer))
		}
		if err == nil {
			return nil
		}
	}
	return fmt.Errorf("spool %s: the server that has it open does not answer", f)
}

// AnswerRequests serves the commands that other processes give, until ctx is done.
func (s *Spool) AnswerRequests(ctx context.Context) {
	for ticks := time.Tick(requestPoll); ctx.Err() == nil; <-ticks {
		entries, _ := os.ReadDir(s.path(string(requestsDir))) // the command reports that it got no answer
		for _, entry := range entries {
			if name, ok := strings.CutSuffix(entry.Name(), ".request"); ok {
				s.answer(filepath.Join(s.path(string(requestsDir)), name))
			}
		}
	}
}

// answer removes the request first, so that it is never carried out twice.
func (s *Spool) answer(stem string) {
	request, err := os.ReadFile(stem + ".request")
	if err != nil || os.Remove(stem+".request") != nil {
		return
	}
	action, list, _ := strings.Cut(string(request), " ")
	var orderIDs []int64
	for word := range strings.FieldsSeq(list) {
		id, _ := strconv.ParseInt(word, 10, 64) // no order has the id 0
		orderIDs = append(orderIDs, id)
	}
	var answer []byte
	if err := s.changeEach(Action(action), orderIDs); err != nil {
		answer = []byte(err.Error())
	}
	_ = atomicfile.Write(stem+".answer", answer) // the command reports that it got none
}

func (s *Spool) change(action Action, orderID int64) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch action {
	case RetryJob:
		return s.retry(orderID)
	case ReprintJob:
		return s.reprint(orderID)
	case DropJob:
		return s.drop(orderID)
	}
	return fmt.Errorf("no action %.20q", action)
}

// find returns an order's jobs in some states, oldest first.
func (s *Spool) find(orderID int64, in ...State) (jobs []Job) {
	for _, state := range in {
		for _, job := range s.jobs[state] {
			if job.OrderID == orderID {
				jobs = append(jobs, job)
			}
		}
	}
	slices.SortFunc(jobs, bySequence)
	return jobs
}

func (s *Spool) retry(orderID int64) error {
	jobs := s.find(orderID, Failed, Unconfirmed, Dropped)
	switch {
	case s.active[orderID] > 0:
		return fmt.Errorf("order %d is in the queue already", orderID)
	case len(jobs) == 0:
		return fmt.Errorf("order %d is not set aside, unconfirmed or dropped; reprint gives a copy of one that has printed", orderID)
	}
	latest := jobs[len(jobs)-1]
	kind := Retry
	if latest.Kind == Copy || len(s.find(orderID, Done)) > 0 { // the original exists
		kind = Copy
	}
	err := s.queueAgain(latest, kind)
	for i := 0; i < len(jobs) && err == nil; i++ {
		err = s.remove(jobs[i])
	}
	return err
}

func (s *Spool) reprint(orderID int64) error {
	jobs := s.find(orderID, Done, Unconfirmed)
	if len(jobs) == 0 {
		return fmt.Errorf("order %d is not among the last %d that were printed or are unconfirmed", orderID, s.limits.Kept)
	}
	return s.queueAgain(jobs[len(jobs)-1], Copy)
}

func (s *Spool) queueAgain(job Job, kind Kind) error {
	body, err := os.ReadFile(s.orderFile(s.stateOf(job), job))
	if err != nil {
		return err
	}
	return s.enqueue(job.OrderID, kind, body)
}

// drop keeps the order's file, and later changes to the order do not print it.
func (s *Spool) drop(orderID int64) (err error) {
	jobs := s.find(orderID, Queued, Failed, Unconfirmed)
	if len(s.find(orderID, Sending)) > 0 {
		return fmt.Errorf("order %d is being printed", orderID)
	}
	if len(jobs) == 0 {
		return fmt.Errorf("order %d is not queued, set aside or unconfirmed", orderID)
	}
	for _, job := range jobs {
		err = errors.Join(err, s.move(job, Dropped, ""))
		if job == s.current {
			s.withdraw()
		}
	}
	return err
}
