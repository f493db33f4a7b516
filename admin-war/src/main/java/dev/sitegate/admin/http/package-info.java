/** What the pages and the API share of HTTP: endpoints, requests, and failures as statuses. */
@NullMarked
package dev.sitegate.admin.http;

import org.jspecify.annotations.NullMarked;
