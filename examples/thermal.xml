<!-- A Mustache template as WCPOS writes them: receiptgen examples/order.json -t examples/thermal.xml -->
<receipt paper-width="42">
  <align mode="center">
    <bold><size width="2"><text>{{store.name}}</text></size></bold>
    <text>{{order.created.datetime}}</text>
  </align>
  <line style="double"/>
  {{#lines}}
  <row>
    <col width="*">{{qty}} x {{name}}</col>
    <col width="12" align="right">{{line_subtotal_display}}</col>
  </row>
  {{/lines}}
  {{#discounts.0}}
  <line style="dotted"/>
  {{/discounts.0}}
  {{#discounts}}
  <row><col width="*">{{label}}</col><col width="12" align="right">-{{total_display}}</col></row>
  {{/discounts}}
  <line/>
  <row><col width="*">{{i18n.total_tax}}</col><col width="12" align="right">{{totals.tax_total_display}}</col></row>
  <row><col width="*"><bold>{{i18n.total}}</bold></col><col width="12" align="right"><bold>{{totals.total_incl_display}}</bold></col></row>
  <qrcode>{{order.number}}</qrcode>
  <feed lines="2"/>
  <cut/>
</receipt>
