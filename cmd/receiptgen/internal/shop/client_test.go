package shop

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// answering returns a client for a server that answers every request so.
func answering(t *testing.T, user string, answer http.HandlerFunc) *Client {
	server := httptest.NewServer(answer)
	t.Cleanup(server.Close)
	return must.Get(New(Config{URL: server.URL, User: user, Password: password, Timeout: time.Minute, Warn: func(string) {}}))
}

func TestAddressesAndCredentials(t *testing.T) {
	for _, c := range []struct{ address, user, password, want string }{
		{"shop.example", key, password, "https://shop.example"},
		{"https://shop.example/blog/index.php/wp-json/wc/v3", key, password, "https://shop.example/blog"},
		{"https://", key, password, "not one such as"},
		{"https://shop.example/?consumer_key=ck_1", key, password, "must not hold credentials"},
		{"https://shop.example", "", password, "set " + UserSetting},
		{"https://shop.example", key, "", "set " + UserSetting},
	} {
		client, err := New(Config{URL: c.address, User: c.user, Password: c.password})
		got := fmt.Sprint(err)
		if err == nil {
			got = client.base.String()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s", c.address, got)
		}
	}
}

func TestRedirectsKeepTheCredentialsAtHome(t *testing.T) {
	for location, want := range map[string]string{
		"/again":         "redirects in circles",
		"https://HOST/x": "credentials do not follow",
		"":               "redirects in circles",
	} {
		client := answering(t, key, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Location", strings.Replace(location, "HOST", r.Host, 1))
			w.WriteHeader(http.StatusFound)
		})
		client.Timeout = 5 * time.Second
		client.http.Timeout = client.Timeout
		if err := client.AskTheTime(t.Context()); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v", location, err)
		}
	}
}

func TestTheAPIIsLookedForOnlyUntilItHasAnswered(t *testing.T) {
	var asked []string
	client := answering(t, key, func(w http.ResponseWriter, r *http.Request) {
		asked = append(asked, r.URL.Path)
		if r.URL.Path != indexLinks+ordersRoute || len(asked) > 2 {
			fmt.Fprint(w, "<html>Welcome</html>")
			return
		}
		fmt.Fprint(w, "[]")
	})
	must.Do(client.AskTheTime(t.Context()))
	for range 2 { // a maintenance page, later on
		if err := client.AskTheTime(t.Context()); err == nil {
			t.Error("a page passes for a list")
		}
	}
	if len(asked) != 4 || client.root != indexLinks {
		t.Errorf("it asked for %q, and settled on %s", asked, client.root)
	}
}

func TestTheIndexIsAnAnswerOnlyToAQuestionForIt(t *testing.T) {
	for route, wantsIndex := range map[string]bool{"": true, ordersRoute: false} {
		client := answering(t, key, func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == "/" {
				fmt.Fprint(w, `{"gmt_offset":0}`)
				return
			}
			http.Error(w, "<html>", http.StatusNotFound)
		})
		if _, err := client.one(t.Context(), route, nil); (err == nil) != wantsIndex {
			t.Errorf("%q: got %v", route, err)
		}
	}
}

func TestWhatAnAnswerIsTakenFor(t *testing.T) {
	for _, c := range []struct {
		user            string
		status          int
		body, want      string
		isAboutOneOrder bool
	}{
		{key, 200, `{"id":1}`, "is not a list", false},
		{key, 200, strings.Repeat(" ", limit.OrderBytes) + "[]", "the reply is", false},
		{key, 400, `{"code":"bad","message":"key ` + key + `"}`, "key [hidden]", true},
		{"owner", 400, `{"code":"bad","message":"for owner"}`, "for owner", true},
		{key, 403, `{"code":"no"}`, "may not read", false},
		{key, 429, "slow down", "not JSON", false},
	} {
		client := answering(t, c.user, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", time.Now().Add(time.Millisecond).UTC().Format(http.TimeFormat))
			w.WriteHeader(c.status)
			fmt.Fprint(w, c.body)
		})
		err := client.AskTheTime(t.Context())
		if !strings.Contains(fmt.Sprint(err), c.want) || IsAboutOneOrder(err) != c.isAboutOneOrder {
			t.Errorf("%d %.20q: got %v, about one order: %v", c.status, c.body, err, IsAboutOneOrder(err))
		}
	}
	if IsAboutOneOrder(io.EOF) {
		t.Error("any error is about one order")
	}
}

func TestPermalinksAreBlamedOnlyForAKeyThatIsRefused(t *testing.T) {
	for _, c := range []struct {
		user   string
		status int
		want   bool
	}{{key, 401, true}, {key, 403, false}, {"owner", 401, false}} {
		client := &Client{Config: Config{User: c.user}, root: plainLinks}
		if err := client.explain(reply{status: c.status}); strings.Contains(err.Error(), "permalinks") != c.want {
			t.Errorf("%s, %d: got %v", c.user, c.status, err)
		}
	}
}

func TestSilenceIsExplainedWithoutTheAddressAskedFor(t *testing.T) {
	client := clientOf("https://shop.example", nil)
	for cause, want := range map[error]string{
		&url.Error{Op: "Get", URL: "/x", Err: io.EOF}: "shop.example cannot be reached: EOF",
		io.ErrUnexpectedEOF:                           "shop.example cannot be reached: unexpected EOF",
	} {
		if got := client.explainSilence(cause).Error(); got != want {
			t.Errorf("got %s", got)
		}
	}
}

func TestListsEndAndRepeatNothing(t *testing.T) {
	var pages []string
	client := answering(t, key, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-WP-TotalPages", "9") // as counted before some were deleted
		page := r.URL.Query().Get("page")
		if !strings.HasSuffix(r.URL.Path, ordersRoute) {
			fmt.Fprint(w, "[]")
			return
		}
		pages = append(pages, page)
		fmt.Fprint(w, cmp.Or(map[string]string{"1": `[{"id":1},{"id":2}]`, "2": `[{"id":2},{"id":3}]`}[page], "[]"))
	})
	count := 0
	for _, err := range client.Orders(t.Context(), nil) {
		must.Do(err)
		count++
	}
	for _, err := range client.pages(t.Context(), ordersRoute, nil) {
		must.Do(err)
		break
	}
	if count != 3 || fmt.Sprint(pages) != "[1 2 3 1]" {
		t.Errorf("got %d orders from the pages %v", count, pages)
	}
}

func TestJSONWithinOtherText(t *testing.T) {
	for text, want := range map[string]string{
		"Notice: x\n[1]":           "[1]",
		"<html><body>[1]":          "",
		`Notice: x {"a": [1] `:     "",
		"Notice: [0] in x\n[1] //": "[1]",
	} {
		got := ""
		if found := jsonWithin(text); found != nil {
			got = string(found.Append(nil))
		}
		if got != want {
			t.Errorf("%q gives %q", text, got)
		}
	}
}
