package statement

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

var d = ordertest.D

func tenderOf(label, amount string, made proof, isDeducted bool) tender {
	return tender{StatementPayment: receipt.StatementPayment{Label: label, Amount: d(amount)}, made: made, isDeducted: isDeducted}
}

func (s settlement) String() (text string) {
	for _, p := range s.payments {
		text += fmt.Sprintf("%s %s", p.Label, p.Amount)
		if !p.Tendered.IsZero() {
			text += fmt.Sprintf(" (%s less %s)", p.Tendered, p.Change)
		}
		text += ", "
	}
	return text + fmt.Sprintf("due %s, to pay %s", s.due, s.toPay)
}

func TestSettleASaleOf100(t *testing.T) {
	card := receipt.Payment{MethodID: "stripe", MethodTitle: "Card", Tendered: d("120"), Change: d("20")}
	cash := receipt.Payment{MethodID: "pos_cash", MethodTitle: "Cash", Tendered: d("100"), Change: d("30")}
	gift := tenderOf("Gift", "30", unlessAbandoned, true)
	till := tenderOf("Till", "70", recorded, true)
	till.mayBeCash = true
	cashback := tenderOf("Cashback", "-20", withTheOrder, true)
	cashback.IsCashback = true
	for _, c := range []struct {
		name     string
		tenders  []tender
		refunded string
		state    orderState
		want     string
	}{
		{"paid by card, with stale cash figures", nil, "0", orderState{isPaid: true, method: card}, "Card 100, due 0, to pay 0"},
		{"unpaid", nil, "0", orderState{method: card}, "due 100, to pay 100"},
		{"a card and cash", []tender{gift}, "0", orderState{isPaid: true, method: cash}, "Gift 30, Cash 70 (100 less 30), due 0, to pay 0"},
		{"cash figures that fit nothing", nil, "0", orderState{isPaid: true, method: cash}, "Cash 100, due 0, to pay 0"},
		{"a part in cash", []tender{till}, "0", orderState{method: cash}, "Till 70 (100 less 30), due 30, to pay 30"},
		{"cancelled before payment", []tender{gift, till}, "0", orderState{isCancelled: true}, "Till 70, due 0, to pay 0"},
		{"cancelled after it", []tender{gift}, "0", orderState{isCancelled: true, isPaid: true, method: card}, "Gift 30, Card 70, due 0, to pay 0"},
		{"a draft", []tender{gift}, "0", orderState{isDraft: true}, "due 100, to pay 0"},
		{"a refund of what was never paid", []tender{gift}, "40", orderState{}, "Gift 30, due 70, to pay 30"},
		{"a refund of more", []tender{gift}, "90", orderState{}, "Gift 30, due 70, to pay 0"},
		{"a refund within a deposit", []tender{tenderOf("Deposit", "25", recorded, false)}, "20", orderState{}, "Deposit 25, due 75, to pay 75"},
		{"a refund beyond it", []tender{tenderOf("Deposit", "25", recorded, false)}, "40", orderState{}, "Deposit 25, due 75, to pay 60"},
		{"a deposit that has not come", []tender{tenderOf("Deposit", "25", notYet, false)}, "0", orderState{}, "due 100, to pay 100"},
		{"funds above the total", []tender{tenderOf("Funds", "150", unlessAbandoned, false)}, "0", orderState{}, "Funds 100, due 0, to pay 0"},
		{"cards above the total", []tender{gift, till, gift}, "0", orderState{isPaid: true, method: card}, "Gift 30, Till 70, Gift 30, Card -30, due 0, to pay 0"},
		{"a ledger's part", []tender{tenderOf("Cash", "40", inLedger, false)}, "0", orderState{}, "Cash 40, due 60, to pay 60"},
		{"a ledger, and the rest online", []tender{tenderOf("Cash", "40", inLedger, false)}, "0", orderState{isPaid: true, method: card}, "Cash 40, Card 60, due 0, to pay 0"},
		{"a ledger above the total", []tender{tenderOf("Cash", "110", inLedger, false)}, "0", orderState{isPaid: true}, "Cash 110, due -10, to pay 0"},
		{"cashback", []tender{cashback}, "0", orderState{isPaid: true, method: card}, "Card 120, Cashback -20, due 0, to pay 0"},
		{"cashback on a card that failed", []tender{cashback}, "0", orderState{method: card}, "due 100, to pay 100"},
	} {
		if got := settle(d("100"), c.tenders, refunded{total: d(c.refunded)}, c.state).String(); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestGoodsThatComeOffWhatIsOwedLowerIt(t *testing.T) {
	deposit := []tender{tenderOf("Deposit", "25", recorded, false)}
	for refunds, want := range map[refunded]string{
		{total: d("20"), goodsOnly: d("20")}: "55", {total: d("40"), goodsOnly: d("20")}: "55", {total: d("60"), goodsOnly: d("20")}: "40",
	} {
		if got := settle(d("100"), deposit, refunds, orderState{}).toPay.String(); got != want {
			t.Errorf("after %v, %s is to pay, want %s", refunds, got, want)
		}
	}
}

func TestWhatCountsAsPaid(t *testing.T) {
	for order, want := range map[string]bool{
		"completed bacs": true, "processing stripe": true, "on-hold stripe dated": true, "cancelled stripe dated": true,
		"processing bacs dated": true, "refunded stripe": true, "refunded cod once-completed": true,
		"completed invoice": true, "refunded invoice once-completed": true,

		"processing bacs": false, "processing cod": false, "processing cheque": false, "on-hold stripe": false,
		"failed stripe dated": false, "pending stripe dated needs-payment": false, "checkout-draft stripe dated": false,
		"refunded bacs": false, "processing invoice dated": false, "refunded invoice dated": false,
		"processing Invoice once-completed": false,
	} {
		words := strings.Fields(order)
		o := &receipt.Order{Status: words[0], NeedsPayment: slices.Contains(words, "needs-payment")}
		if slices.Contains(words, "dated") {
			o.Paid.Year = "2026"
		}
		if slices.Contains(words, "once-completed") {
			o.Completed.Year = "2026"
		}
		data := &receipt.Data{Order: *o, Payments: []receipt.Payment{{MethodID: words[1]}}}
		if got, _ := StateOf(data, payLater); (got == rule.Paid) != want {
			t.Errorf("%s: it is %s", order, got)
		}
	}
}

var payLater = &Facts{Store: &order.Store{PayLater: []string{"invoice"}}}

func TestWhatCountsAsUnderWay(t *testing.T) {
	for words, want := range map[[3]string]rule.State{
		{"on-hold", "stripe", "ch_1"}: rule.Reserved, {"on-hold", "stripe", ""}: rule.Due, {"cancelled", "stripe", "ch_1"}: rule.Due,
		{"on-hold", "bacs", "1"}: rule.Due, {"on-hold", "invoice", "1"}: rule.Due,
	} {
		data := &receipt.Data{Order: receipt.Order{Status: words[0]}, Payments: []receipt.Payment{{MethodID: words[1], TransactionID: words[2]}}}
		if got, _ := StateOf(data, payLater); got != want {
			t.Errorf("%q: it is %s", words, got)
		}
	}
}

func TestWhichMethodsAreCash(t *testing.T) {
	for id, want := range map[string][2]bool{
		"pos_cash": {true, true}, "wepos-cash": {true, true}, "cashfree": {false, true}, "square_cash_app_pay": {false, true},
		"cod": {false, true}, "": {false, true}, "stripe": {false, false},
	} {
		if got := [2]bool{isCash(id), mayBeCash(id)}; got != want {
			t.Errorf("%q: is cash, and may be: %v", id, got)
		}
	}
}

func TestOnlyTheEndOfACodeShows(t *testing.T) {
	for code, want := range map[string]string{
		"R5TB-9WQK-2MZD": "...2MZD", "K7M2Q9XD": "...Q9XD", "AB12C": "...2C", "X": "...", "": "", "...Q9XD": "...Q9XD",
	} {
		if got := EndOfCode(code); got != want {
			t.Errorf("%q shows as %q, want %q", code, got, want)
		}
	}
}
