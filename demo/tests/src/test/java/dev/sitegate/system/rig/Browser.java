package dev.sitegate.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, found on PATH. */
public final class Browser implements AutoCloseable {
  public final ChromeDriver driver;

  public Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Built.program("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1280,900",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Built.program("chromedriver").toFile())
                .build(),
            options);
  }

  public Browser open(int port, String path) {
    driver.get("http://127.0.0.1:" + port + path);
    return this;
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public Browser type(String id, String text) {
    WebElement input = driver.findElement(By.id(id));
    input.clear();
    input.sendKeys(text);
    return this;
  }

  public Browser choose(String id, String option) {
    driver
        .findElement(By.id(id))
        .findElement(By.xpath("option[normalize-space() = '" + option + "']"))
        .click();
    return this;
  }

  /** Presses the button or link with this text or label, and waits for the next page. */
  public Browser press(String name) {
    return andLoad(
        () ->
            driver
                .findElement(
                    By.xpath(
                        "(//main//button | //main//a | //header//button)[normalize-space() = '"
                            + name
                            + "' or @aria-label = '"
                            + name
                            + "']"))
                .click());
  }

  public Browser andLoad(Runnable action) {
    driver.executeScript("window.left = true");
    action.run();
    await()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .until(
            () ->
                driver
                    .executeScript("return !window.left && document.readyState == 'complete'")
                    .equals(true));
    return this;
  }

  /** Waits until the page shows all of these. */
  public Browser shows(String... texts) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(find("body").getText()).contains(texts));
    return this;
  }

  /**
   * Checks that the page fits a desktop and a phone, and leaves a picture of each in
   * target/screenshots.
   */
  public Browser picture(String name) throws IOException {
    for (int width : List.of(390, 1280)) {
      driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
      driver.executeCdpCommand(
          "Emulation.setEmulatedMedia",
          Map.of(
              "features",
              List.of(
                  Map.of(
                      "name", "prefers-color-scheme", "value", width == 390 ? "dark" : "light"))));
      assertThat(driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
          .as(name + " fits " + width)
          .isEqualTo(true);
      Files.write(
          Files.createDirectories(Built.TARGET.resolve("screenshots"))
              .resolve(width + "-" + name + ".png"),
          driver.getScreenshotAs(OutputType.BYTES));
    }
    return this;
  }

  /** Errors of scripts, and whatever the Content-Security-Policy has blocked. */
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("the server responded with a status of"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
