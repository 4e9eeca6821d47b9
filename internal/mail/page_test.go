package mail

import "testing"

func TestAPageAsPlainText(t *testing.T) {
	for page, want := range map[string]string{
		"<style>p {}</style><h1> Tea &amp;\n cake</h1><p>a<br>b<div>c</div>d":                     "Tea & cake\n\na\nb\n\nc\nd\n",
		"<b>1</b>.<i>50</i> <span>€</span><script>x</script>":                                     "1.50 €\n",
		`a<p hidden>b<p style="Display: none">c</p><template>d</template>`:                        "a\n",
		"<pre>a\nb</pre><p style='white-space: pre-line'>c\n<b>d\ne</b><p>f\ng":                   "a\nb\n\nc\nd\ne\n\nf g\n",
		`<a href="https://pay.example/7">Pay</a> <a href="#top">up</a> <img alt="Logo">`:          "Pay <https://pay.example/7> up Logo\n",
		`<a href="https://pay.example">https://pay.example</a>`:                                   "https://pay.example\n",
		"<table><tr><td>Tea<div>2 × 1.50</div><td><td>3.00<tr><td><tr><th>Total<td>3.00</table>x": "Tea  3.00\n2 × 1.50\nTotal  3.00\n\nx\n",
		"<table><tr><td>Bill to<br>A<td>Ship to<br>B":                                             "Bill to\nA\n\nShip to\nB\n",
	} {
		if _, got, err := ReadPage(page); got != want || err != nil {
			t.Errorf("%s:\n got %q, %v\nwant %q", page, got, err, want)
		}
	}
}

func TestAPagesTitle(t *testing.T) {
	for page, want := range map[string]string{
		"<title>other</title><title> Order\n7</title>": "Order 7", "<title></title>": "", "<svg><title>A logo</title></svg>": "",
	} {
		if got, text, _ := ReadPage(page); got != want || text != "\n" {
			t.Errorf("%s: got %q and the text %q, want %q", page, got, text, want)
		}
	}
}
