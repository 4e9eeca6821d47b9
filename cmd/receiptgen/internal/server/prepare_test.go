package server

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

func sellFor(s *Server, id int, paidAgo time.Duration) {
	paid := time.Now().UTC().Add(-paidAgo).Format(shop.DateLayout)
	deliver(s, "secret", "order.updated", fmt.Sprintf(`{"id":%d,"status":"completed","total":0,"date_paid_gmt":%q}`, id, paid))
}

// pulses has an x for each job that opens the drawer, and a dash for each that does not.
func pulses(jobs []string) (marks string) {
	for _, job := range jobs {
		marks += map[bool]string{true: "x", false: "-"}[strings.Contains(job, "<pulse")]
	}
	return marks
}

func TestTheDrawerOpensOnlyForAFreshSale(t *testing.T) {
	for name, choose := range map[string]func(*Config){
		"by the flag": func(c *Config) { c.Renderer.Options.Drawer = render.DrawerAlways },
		"by the template": func(c *Config) {
			c.Renderer.Template = must.Get(render.Parse("a.xml", "<receipt>a<drawer/><cut/></receipt>", nil))
		},
	} {
		mock := printertest.NewEPOS(t, printertest.Ready)
		s, _ := newPrintingServer(t, "epos+http://"+mock.Address, 0, choose)
		sellFor(s, 1, time.Minute) // while the server was down
		drainAll(t, s)
		s.started = s.started.Add(-time.Hour)
		sellFor(s, 2, time.Minute)
		sellFor(s, 3, 0)
		sellFor(s, 4, 3*time.Minute)
		drainAll(t, s)

		mock.Set(printertest.OutOfPaper)
		for id := 5; id <= 7; id++ {
			sellFor(s, id, 0)
		}
		go func() {
			awaitHealth(t, s, "out of paper")
			mock.Set(printertest.Ready)
		}()
		drainAll(t, s)

		mock.Set(printertest.Resets)
		sellFor(s, 8, 0)
		drainAll(t, s)
		mock.Set(printertest.Ready)
		must.Do(s.Spool.Do(spool.Request{Action: spool.RetryJob, OrderID: 8}))
		drainAll(t, s)
		if got, want := pulses(mock.Jobs()), "-xx-"+"--x"+"x-"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAJobThatBrokeOffIsSentAgainWithoutTheDrawer(t *testing.T) {
	jobs := make(chan string, 9)
	epson := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		jobs <- string(must.Get(io.ReadAll(r.Body)))
		fmt.Fprint(w, `<Envelope><Body><response success="false" code="EX_TIMEOUT"/></Body></Envelope>`)
	}))
	defer epson.Close()
	s, _ := newPrintingServer(t, "epos+"+epson.URL, 1, func(c *Config) { c.Renderer.Options.Drawer = render.DrawerAlways })
	drainAll(t, s)
	if got := pulses([]string{<-jobs, <-jobs, <-jobs}); got != "x--" {
		t.Errorf("got %s", got)
	}
}

func TestACloudPrinterThatComesLateGetsTheJobWithoutTheDrawer(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0, func(c *Config) {
		c.Destination.Secret = "hush"
		c.Renderer.Options.Drawer = render.DrawerAlways
	})
	s.started = s.started.Add(-time.Hour)
	sellFor(s, 1, freshFor)
	go func() {
		fetch := httptest.NewRecorder()
		for fetch.Body.Len() == 0 {
			fetch = httptest.NewRecorder()
			s.ServeHTTP(fetch, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/cloudprnt/hush?type=image/png", nil))
		}
		if got := fetch.Header().Get("X-Star-CashDrawer"); got != "none" {
			t.Errorf("the drawer is %s", got)
		}
		ask(s, "DELETE /cloudprnt/hush?code=200%20OK", nil)
	}()
	drainAll(t, s)
}

func TestALateTicketStillSoundsAStarsBuzzer(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0, func(c *Config) { c.Renderer.Options.Beep = true })
	late := &task{Job: spool.Job{OrderID: 1}, body: []byte(`{"total":0}`)}
	if err := s.prepare(t.Context(), late); err != nil || !late.form.Beeps {
		t.Errorf("got %v, and no buzzer", err)
	}
}

func TestASaleThatIsNoLongerFreshWaitsNoLonger(t *testing.T) {
	mock := printertest.NewEPOS(t, printertest.Ready)
	s, _ := newPrintingServer(t, "epos+http://"+mock.Address, 0)
	s.started = s.started.Add(-time.Hour)
	sellFor(s, 1, freshFor)
	job, _ := s.Spool.Next(t.Context())
	sale := s.newTask(job, must.Get(s.Spool.Read(job)), "")
	must.Do(s.prepare(t.Context(), sale))
	if outcome, err := s.send(t.Context(), sale); outcome != printer.Printed {
		t.Errorf("the first try gives %s, %v", outcome, err)
	}
}

func TestAnOrderThatIsPaidAgainIsFreshThoughItsDateOfPaymentIsOld(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0)
	order := shop.Change{Paid: time.Now().Add(-time.Hour), Modified: time.Now()}
	if first, again := s.freshUntil(&task{}, order), s.freshUntil(&task{isPaidAgain: true}, order); !first.IsZero() || again.IsZero() {
		t.Errorf("got %v and %v", first, again)
	}
}
