package server

import (
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/limit"
)

func TestABodyThatIsAnnouncedAsTooLargeIsNotRead(t *testing.T) {
	request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/", strings.NewReader("{}"))
	request.ContentLength = limit.OrderBytes + 1
	failed := new(intake).withBody(httptest.NewRecorder(), request, func([]byte) *failure { return nil })
	if failed == nil || failed.status != http.StatusRequestEntityTooLarge {
		t.Errorf("got %v", failed)
	}
}

func TestTheUploadThatHasHeldTheMostForTheLongestIsThrownOut(t *testing.T) {
	for range 20 { // the uploads are kept in no order
		in := new(intake)
		start := func(age time.Duration, size int) *upload {
			u := &upload{started: time.Now().Add(-age), abort: func() {}}
			in.grow(u, size)
			return u
		}
		small, young, old := start(1000*time.Hour, 100<<10), start(time.Second, intakeBytes/3), start(time.Minute, intakeBytes/3)
		start(0, intakeBytes/3)
		if small.isAborted || young.isAborted || !old.isAborted || in.grow(old, 1) || in.uploads[old] {
			t.Fatalf("thrown out are the small: %v, the young: %v, and the old: %v", small.isAborted, young.isAborted, old.isAborted)
		}
	}
}

func TestWithMemoryFullASmallBodyIsTakenAndALargeOneToldToComeAgain(t *testing.T) {
	s := newServer(func(*Config) {})
	s.renders.held = intakeBytes
	for padding, want := range map[int]int{0: http.StatusOK, 1 << 20: http.StatusServiceUnavailable} {
		w := httptest.NewRecorder()
		s.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/render", strings.NewReader(`{"total":0}`+strings.Repeat(" ", padding))))
		if w.Code != want || (w.Header().Get("Retry-After") != "") != (want != http.StatusOK) {
			t.Errorf("%d bytes get %d, with %v", padding, w.Code, w.Header())
		}
	}
}

type closable struct {
	net.Conn
	isClosed bool
}

func (c *closable) Close() error {
	c.isClosed = true
	return nil
}

func TestPastTheBoundTheStillestConnectionIsClosed(t *testing.T) {
	var all connections
	open := func() *closable {
		connection := new(closable)
		all.follow(connection, http.StateNew)
		return connection
	}
	stillest := open()
	all.since[stillest] = time.Now().Add(-time.Hour)
	all.follow(open(), http.StateClosed)
	all.follow(open(), http.StateHijacked)
	for range mostConnections - 1 {
		open()
	}
	if stillest.isClosed {
		t.Fatal("it is closed within the bound")
	}
	if newest := open(); newest.isClosed || !stillest.isClosed {
		t.Errorf("closed are the newest: %v, and the stillest: %v", newest.isClosed, stillest.isClosed)
	}
}
