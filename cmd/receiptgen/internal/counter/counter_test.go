package counter

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// fixture is a page on a spool that no server drains.
type fixture struct {
	*Page
	receiptgen.Renderer
	t         *testing.T
	dir       string
	situation Situation
}

func (f *fixture) Situation() Situation { return f.situation }

func (f *fixture) Look(context.Context, spool.Job) ([]byte, error) { return []byte("a receipt"), nil }

func (f *fixture) PrintByNumber(_ context.Context, number string, _ int64) error {
	return map[string]error{"8": shop.ErrNoSuchNumber, "9": ErrShop, "10": spool.ErrFull}[number]
}

func newFixture(t *testing.T) *fixture {
	f := &fixture{t: t, dir: t.TempDir()}
	jobs := must.Get(spool.Open(f.dir, spool.DefaultLimits))
	t.Cleanup(func() { _ = jobs.Close() })
	f.Page = New(Config{Spool: jobs, Till: f, HasShop: true, HasPrinter: true, Log: slog.New(slog.DiscardHandler)})
	return f
}

func (f *fixture) put(id int64, state spool.State, reason string) {
	must.Do(f.Spool.Add(id, fmt.Appendf(nil, `{"id":%d,"total":"9.00","currency":"EUR","date_created":"2026-06-01T10:00:00"}`, id)))
	f.finish(state, reason)
}

func (f *fixture) finish(state spool.State, reason string) {
	must.Get(f.Spool.Finish(f.Spool.Newest(spool.Queued, 1)[0].Job, state, reason))
}

func (f *fixture) ask(request string, form url.Values, headers ...string) *httptest.ResponseRecorder {
	method, target, _ := strings.Cut(request, " ")
	r := httptest.NewRequestWithContext(f.t.Context(), method, "http://localhost:8080"+target, strings.NewReader(form.Encode()))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	for pair := range slices.Chunk(headers, 2) {
		r.Header.Set(pair[0], pair[1])
	}
	if host := r.Header.Get("Host"); host != "" {
		r.Host = host
	}
	w := httptest.NewRecorder()
	f.ServeHTTP(w, r)
	return w
}

// text returns what a part of the page says.
func (f *fixture) text(tag string) string {
	part := regexp.MustCompile(`(?s)<` + tag + `.*</` + tag + `>`).FindString(f.ask("GET /", nil).Body.String())
	return strings.Join(strings.Fields(regexp.MustCompile(`<.*?>`).ReplaceAllString(part, " ")), " ")
}

// form returns the fields of the first form with that button.
func (f *fixture) form(label string) url.Values {
	for form := range strings.SplitSeq(f.ask("GET /", nil).Body.String(), "<form") {
		if form, _, found := strings.Cut(form, ">"+label+"</button>"); found {
			fields := url.Values{}
			for _, field := range regexp.MustCompile(`name="(\w+)" value="(.*?)"`).FindAllStringSubmatch(form, -1) {
				fields.Set(field[1], field[2])
			}
			return fields
		}
	}
	f.t.Fatalf("no button %s", label)
	return nil
}

func (f *fixture) submit(form url.Values) string {
	return strings.TrimPrefix(f.ask("POST /", form).Header().Get("Location"), "/?said=said_")
}

func TestWhoMaySeeIt(t *testing.T) {
	const password, wrong = "Basic OnNlc2FtZQ==", "Basic c2VzYW1lOg==" // the latter has it as the user's name
	for _, c := range []struct {
		token        string
		mayBeProxied bool
		headers      []string
		want         int
	}{
		{"", false, nil, 200},
		{"", false, []string{"Authorization", password}, 200}, // which the browser has kept from an earlier start
		{"", true, nil, 403},
		{"", false, []string{"Host", "print.shop.example"}, 403},
		{"", false, []string{"X-Forwarded-For", "192.0.2.1"}, 403},
		{"", false, []string{"Forwarded", "for=192.0.2.1"}, 403},
		{"", false, []string{"X-Real-IP", "192.0.2.1"}, 403},
		{"", false, []string{"Via", "1.1 proxy"}, 403},
		{"sesame", false, nil, 401},
		{"sesame", false, []string{"Authorization", wrong}, 401},
		{"sesame", true, []string{"Authorization", password, "Host", "print.shop.example", "Via", "1.1 proxy"}, 200},
	} {
		f := newFixture(t)
		f.put(1, spool.Done, "")
		form := f.form("Reprint")
		f.Token = c.token
		f.MayBeProxied = c.mayBeProxied
		for _, request := range []string{"GET /", "GET /receipt/000000000001-1"} {
			w := f.ask(request, nil, c.headers...)
			isTold := strings.Contains(w.Body.String(), "RECEIPTGEN_TOKEN")
			isAsked := strings.HasPrefix(w.Header().Get("WWW-Authenticate"), "Basic")
			if w.Code != c.want || isTold != (c.want != 200) || isAsked != (c.want == 401) {
				t.Errorf("%s with %+v gets %d: %.80s", request, c, w.Code, w.Body)
			}
		}
		f.ask("POST /", form, c.headers...)
		if isQueued := f.Spool.Counts()[spool.Queued] == 1; isQueued != (c.want == 200) {
			t.Errorf("%+v: the button works: %v", c, isQueued)
		}
	}
}

func TestOnlyItsOwnFormPressesAButton(t *testing.T) {
	f := newFixture(t)
	f.put(1, spool.Done, "")
	form := f.form("Reprint")
	guessed := url.Values{"action": {"reprint"}, "order": {"1"}}
	for name, c := range map[string]struct {
		w    *httptest.ResponseRecorder
		want int
	}{
		"another origin": {f.ask("POST /", form, "Origin", "https://other.example"), 403},
		"another site":   {f.ask("POST /", form, "Sec-Fetch-Site", "cross-site"), 403},
		"an old browser": {f.ask("POST /", guessed), 403},
		"a link":         {f.ask("GET /?"+form.Encode(), nil), 200},
		"another method": {f.ask("PUT /", form), 405},
		"another path":   {f.ask("POST /receipt/000000000001-1", form), 405},
		"no such job":    {f.ask("GET /receipt/000000000001-2", nil), 404},
	} {
		if c.w.Code != c.want || f.Spool.Counts()[spool.Queued] > 0 {
			t.Errorf("%s gets %d, and leaves %v", name, c.w.Code, f.Spool.Counts())
		}
	}
}

func TestEachButtonWorksOnce(t *testing.T) {
	for _, c := range []struct {
		label  string
		from   spool.State
		answer string
		want   string
	}{
		{"Reprint", spool.Done, "queued", "1 done, 1.copy done"},
		{"Try again", spool.Failed, "queued", "1.retry done"},
		{"Try again", spool.Unconfirmed, "queued", "1.retry done"},
		{"It did print", spool.Unconfirmed, "noted", "1 done"},
		{"Skip", spool.Failed, "noted", "1 dropped"},
		{"Test page", spool.Done, "queued", "1 done, 0.copy done"},
	} {
		f := newFixture(t)
		f.put(1, c.from, "")
		form := f.form(c.label)
		got := []string{f.submit(form), f.submit(form)}
		if c.answer == "queued" {
			f.finish(spool.Done, "")
		}
		got = append(got, f.submit(form))
		var jobs []string
		for _, entry := range must.Get(spool.List(f.dir)) {
			jobs = append(jobs, fmt.Sprint(entry.OrderID, entry.Kind, " ", entry.State))
		}
		if !slices.Equal(got, []string{c.answer, "already", "already"}) || strings.Join(jobs, ", ") != c.want {
			t.Errorf("%s on %s answers %q, and leaves %q", c.label, c.from, got, jobs)
		}
	}
}

func TestASecondCopyNeedsTheFirstToHavePrinted(t *testing.T) {
	f := newFixture(t)
	f.put(1, spool.Done, "")
	f.submit(f.form("Reprint"))
	whileWaiting := f.submit(f.form("Reprint"))
	f.finish(spool.Done, "")
	if later := f.submit(f.form("Reprint")); whileWaiting != "already" || later != "queued" {
		t.Errorf("got %s, and then %s", whileWaiting, later)
	}
}

func TestWhatPrintingByNumberAnswers(t *testing.T) {
	f := newFixture(t)
	var log strings.Builder
	f.Log = slog.New(slog.NewTextHandler(&log, nil))
	form := f.form("Print")
	for number, want := range map[string]string{"7": "in the queue", "#8": "no order", "9": "does not answer", "10": "did not work"} {
		form.Set("number", number)
		page := f.ask("GET "+f.ask("POST /", form).Header().Get("Location"), nil).Body.String()
		if !strings.Contains(page, want) || strings.Contains(page, `id="answer" class="good"`) != (number == "7") {
			t.Errorf("%q: no %q on the page", number, want)
		}
	}
	if got := strings.Count(log.String(), "a button did not work"); got != 2 {
		t.Errorf("the log should have the shop's failure and the spool's:\n%s", &log)
	}
}

func TestWhatItSaysAtAGlance(t *testing.T) {
	waitLong := func(f *fixture) {
		must.Do(os.Chtimes(filepath.Join(f.dir, "queue", "000000000001-1.json"), time.Time{}, time.Now().Add(-LongWait)))
	}
	toFolder := func(f *fixture) { f.HasPrinter = false }
	for _, c := range []struct {
		situation Situation
		jobs      []spool.State
		then      func(*fixture)
		want      string
	}{
		{Situation{Printer: "unknown"}, nil, nil, "All is well."},
		{Situation{Printer: "ready"}, []spool.State{spool.Done, spool.Queued}, nil, "All is well."},
		{Situation{Printer: "ready"}, []spool.State{spool.Queued}, waitLong, "1 receipt is waiting. Tell whoever"},
		{Situation{Printer: "unreachable"}, []spool.State{spool.Queued}, toFolder, "1 receipt is waiting. Tell whoever"},
		{Situation{Printer: "cover open"}, nil, nil, "cover is open. Close it"},
		{Situation{Printer: "out of paper"}, slices.Repeat([]spool.State{spool.Queued}, 3), nil, "The printer is out of paper. 3 receipts are waiting. Put"},
		{Situation{}, []spool.State{spool.Failed, spool.Unconfirmed}, nil, "2 receipts need a look."},
		{Situation{IsSpoolFailing: true, IsShopFailing: true}, nil, nil, "cannot be stored. Tell whoever looks after this computer. New sales are not"},
		{Situation{CategoryError: errors.New("no fod")}, nil, nil, "(no fod)"},
		{Situation{}, nil, func(f *fixture) { f.Locale = "de_AT" }, "Alles in Ordnung."},
	} {
		f := newFixture(t)
		f.situation = c.situation
		for i, state := range c.jobs {
			f.put(int64(i+1), state, "")
		}
		if c.then != nil {
			c.then(f)
		}
		got := f.text("header")
		if isWell := len(got) < 20; !strings.Contains(got, c.want) || strings.HasPrefix(f.text("title"), "⚠") == isWell {
			t.Errorf("%+v: it says %q, under the title %q; want %q", c.situation, got, f.text("title"), c.want)
		}
	}
}

func TestWhatItLists(t *testing.T) {
	f := newFixture(t)
	if got := f.text("main"); got != "No sales yet." {
		t.Errorf("at first it says %q", got)
	}
	f.put(1, spool.Done, "")
	f.submit(f.form("Reprint"))
	f.finish(spool.Done, spool.NoteAsStored)
	f.submit(f.form("Test page"))
	f.finish(spool.Done, "")
	f.put(2, spool.Done, spool.NoteNothingToPrint)
	f.put(3, spool.Done, spool.NoteHandedOver)
	f.put(4, spool.Unconfirmed, "printer tcp://a:9100: unconfirmed: the line ended: broken pipe")
	must.Do(f.Spool.Add(5, []byte(`{"number":"<b>5","total":"x"}`)))
	f.finish(spool.Failed, "<script>")
	f.put(6, spool.Dropped, "")
	for id := range int64(mostWaiting + 2) {
		f.put(100+id, spool.Queued, "")
	}
	const sale = ` €9.00 6/1/26, 10:00.AM View`
	want := `^Needs a look 4` + sale + ` This may not have printed. the line ended Try again It did print ` +
		`&lt;b&gt;5 [-\d]+ [:\d]+ This did not print. &lt;script&gt; Try again Skip Waiting (10\d` + sale + ` ){10}and 2 more ` +
		`Latest sales 3` + sale + ` Handed to .* Reprint 2` + sale + ` Nothing in it is for this printer. 1` + sale + ` The shop did not [^1]* Reprint$`
	if got := f.text("main"); !regexp.MustCompile(want).MatchString(got) {
		t.Errorf("it lists %s", got)
	}
}

func TestWithoutALocaleItSpeaksThatOfTheOrdersStore(t *testing.T) {
	f := newFixture(t)
	must.Do(f.Spool.Add(1, []byte(`{"store":{"locale":"ar"},"order":{"id":1,"total":0}}`)))
	if page := f.ask("GET /", nil).Body.String(); !strings.Contains(page, `<html lang="ar" dir="rtl">`) {
		t.Errorf("it begins %.80q", page)
	}
}

func TestAReceiptsHTMLCanRunNothing(t *testing.T) {
	f := newFixture(t)
	f.put(1, spool.Done, "")
	w := f.ask(http.MethodGet+" /receipt/000000000001-1", nil)
	if policy := w.Header().Get("Content-Security-Policy"); w.Body.String() != "a receipt" || !strings.HasPrefix(policy, "sandbox; default-src 'none'") {
		t.Errorf("got %q under %q", w.Body, policy)
	}
}
