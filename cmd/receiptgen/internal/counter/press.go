package counter

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
)

// The buttons that are no spool.Action.
const (
	printByNumber spool.Action = "print"
	printTestPage spool.Action = "test"
)

// answers are the keys of what the page can say to a button, and whether that is good news.
var answers = map[string]bool{
	"said_queued": true, "said_noted": true, "said_already": true,
	"said_no_order": false, "said_no_shop": false, "said_failed": false,
}

// press answers with a redirect, so that reloading the page presses nothing.
func (p *Page) press(w http.ResponseWriter, r *http.Request) {
	const largestForm = 4 << 10
	r.Body = http.MaxBytesReader(w, r.Body, largestForm)
	if http.NewCrossOriginProtection().Check(r) != nil || !web.IsSecret(r.PostFormValue("key"), p.formKey) {
		p.refuse(w)
		return
	}
	http.Redirect(w, r, "/?said="+p.carryOut(r.Context(), r.PostForm), http.StatusSeeOther)
}

// refuse is also for a page that was loaded before the server last started.
func (p *Page) refuse(w http.ResponseWriter) {
	w.Header().Set("Refresh", "3; url=/")
	http.Error(w, p.view("").Words["said_stale"], http.StatusForbidden)
}

// carryOut returns one of the answers.
func (p *Page) carryOut(ctx context.Context, form url.Values) string {
	number := func(name string) int64 {
		n, _ := strconv.ParseInt(form.Get(name), 10, 64) // the spool has no such job
		return n
	}
	request := spool.Request{
		Action: spool.Action(form.Get("action")), OrderID: number("order"), Sequence: number("job"), Seen: number("seen"),
	}
	var err error
	switch request.Action {
	case printByNumber:
		err = p.Till.PrintByNumber(ctx, strings.Trim(form.Get("number"), "# \t"), request.Seen)
	case printTestPage:
		err = p.Spool.AddByHand(spool.Request{OrderID: spool.TestPage, Seen: request.Seen}, spool.Copy, []byte("{}"))
	default:
		err = p.Spool.Do(request)
	}
	answer := answerTo(request.Action, err)
	if answer == "said_failed" || answer == "said_no_shop" {
		p.Log.Warn("a button did not work", "order", request.OrderID, "error", err)
	}
	return answer
}

func answerTo(action spool.Action, err error) string {
	switch {
	case err == nil && (action == spool.ConfirmJob || action == spool.DropJob):
		return "said_noted"
	case err == nil:
		return "said_queued"
	case errors.Is(err, spool.ErrDoneAlready):
		return "said_already"
	case errors.Is(err, shop.ErrNoSuchNumber):
		return "said_no_order"
	case errors.Is(err, ErrShop):
		return "said_no_shop"
	}
	return "said_failed"
}
