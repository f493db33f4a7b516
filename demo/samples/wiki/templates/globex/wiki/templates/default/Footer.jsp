<div class="footer">Globex: for staff only. This is the site ${sitegate.site.id}.</div>
