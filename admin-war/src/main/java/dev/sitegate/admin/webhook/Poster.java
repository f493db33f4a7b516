package dev.sitegate.admin.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;

/** Signs a message and posts it, once. */
final class Poster implements AutoCloseable {
  /** For the whole exchange, however the receiver spreads its bytes. */
  static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final int MOST_CONNECTIONS = 200;
  private static final int BODY_BYTES = 2_000;
  private static final int BODY_MILLIS = 2_000;

  private final Destinations destinations;
  private final ScheduledExecutorService timer;
  private final CloseableHttpClient client;

  Poster(Destinations destinations, ScheduledExecutorService timer) {
    this.destinations = destinations;
    this.timer = timer;
    this.client =
        HttpClients.custom()
            .useSystemProperties()
            .disableRedirectHandling()
            .disableAutomaticRetries()
            .disableCookieManagement()
            .disableContentCompression()
            .setUserAgent("Sitegate")
            .setConnectionManager(
                PoolingHttpClientConnectionManagerBuilder.create()
                    .useSystemProperties()
                    .setDnsResolver(destinations)
                    .setDefaultConnectionConfig(
                        ConnectionConfig.custom()
                            .setConnectTimeout(Timeout.of(PATIENCE))
                            .setSocketTimeout(Timeout.of(PATIENCE))
                            .build())
                    .setMaxConnTotal(MOST_CONNECTIONS)
                    .setMaxConnPerRoute(MOST_CONNECTIONS)
                    .build())
            .build();
  }

  /** Only the beginning of the answer's body is read. */
  Reply post(String url, String secret, String id, Instant now, String body) throws IOException {
    // Behind a proxy no connection looks the receiver up, so this does.
    HttpPost request = new HttpPost(destinations.check(url));
    try {
      request.setHeader("webhook-id", id);
      request.setHeader("webhook-timestamp", now.getEpochSecond());
      request.setHeader(
          "webhook-signature", new Webhook(secret).sign(id, now.getEpochSecond(), body));
    } catch (EmptyWebhookSecretException | WebhookSigningException e) {
      throw new IOException("The message cannot be signed", e);
    }
    request.setHeader("Connection", "close");
    request.setEntity(
        new ByteArrayEntity(body.getBytes(UTF_8), ContentType.create("application/json")));
    Future<?> deadline =
        timer.schedule(request::cancel, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    try {
      ClassicHttpResponse response = client.executeOpen(null, request, null);
      Header pause = response.getFirstHeader("Retry-After");
      return new Reply(
          response.getCode(),
          beginningOf(response, request),
          Reply.pauseOf(pause == null ? "" : pause.getValue(), now));
    } catch (IOException e) {
      throw request.isCancelled()
          ? new IOException("No answer within " + PATIENCE.toSeconds() + " s")
          : e;
    } finally {
      deadline.cancel(false);
      // Closing the response would read all of its body. This drops the connection.
      request.cancel();
    }
  }

  /** The status counts, whether or not a body follows it in time. */
  private String beginningOf(ClassicHttpResponse response, HttpPost request) {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    Future<?> deadline = timer.schedule(request::cancel, BODY_MILLIS, TimeUnit.MILLISECONDS);
    try {
      InputStream in =
          response.getEntity() == null
              ? InputStream.nullInputStream()
              : response.getEntity().getContent();
      for (int next = in.read(); next >= 0 && read.size() < BODY_BYTES; next = in.read()) {
        read.write(next);
      }
    } catch (IOException cutShort) {
      // What has come is shown.
    } finally {
      deadline.cancel(false);
    }
    return read.toString(UTF_8);
  }

  @Override
  public void close() {
    client.close(CloseMode.IMMEDIATE);
  }
}
