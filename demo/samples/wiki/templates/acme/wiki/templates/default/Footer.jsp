<div class="footer">Acme Corporation: everything for the discerning coyote.</div>
