package dev.sitegate.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.http.Bundled;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, found on PATH. */
public final class Browser implements AutoCloseable {
  private static final int PHONE = 390;
  private static final int DESK = 1280;

  public final ChromeDriver driver;
  private final List<String> flaws = new ArrayList<>();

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
                "--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE"
                    + " 127.0.0.1");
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

  /** Opens a path on a site's own host. */
  public Browser open(String site, int port, String path) {
    driver.get("http://" + site + ".localhost:" + port + path);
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

  /**
   * Presses the button or link with this text or label, in its menu if it has one, and waits for
   * the next page.
   */
  public Browser press(String name) {
    return andLoad(() -> click(name));
  }

  /** The same for one that leads to no other page. */
  public Browser click(String name) {
    WebElement button =
        driver.findElement(
            By.xpath(
                "(//main//button[not(@hidden)] | //main//a | //header//button)[normalize-space() ="
                    + " '"
                    + name
                    + "' or @aria-label = '"
                    + name
                    + "']"));
    if (!button.isDisplayed()) {
      WebElement opener =
          button.findElement(By.xpath("ancestor::*[@popover]/preceding-sibling::button"));
      inView(opener).click();
    }
    inView(button).click();
    return this;
  }

  /** The driver scrolls an element to the window's edge, where a bar may lie over it. */
  private WebElement inView(WebElement element) {
    driver.executeScript(
        "arguments[0].scrollIntoView({block: 'center', inline: 'nearest'})", element);
    return element;
  }

  /** Presses keys, wherever the focus is. */
  public Browser keys(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    return this;
  }

  /** Writes a striped logo of this width. */
  public static Path image(Path folder, int width) throws IOException {
    BufferedImage image = new BufferedImage(width, 40, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, width * 40)
        .forEach(
            i -> image.setRGB(i % width, i / width, i % width / 8 % 2 == 0 ? 0xE07A1F : 0xF3C14B));
    Path file = folder.resolve("logo.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  /** Gives the window a phone's width or a desk's. */
  public Browser on(boolean phone) {
    return sized(phone ? PHONE : DESK);
  }

  private Browser sized(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    return this;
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
        // During a redirect the page may have no body yet, or be replaced before that is read.
        .ignoreExceptionsMatching(
            e -> e instanceof NoSuchElementException || e instanceof StaleElementReferenceException)
        .untilAsserted(() -> assertThat(find("body").getText()).contains(texts));
    return this;
  }

  /**
   * Checks that the page fits and pleases axe, on a phone in the dark, and in the matrix also on a
   * desktop in the light. It leaves a picture of each in target/screenshots.
   */
  public Browser picture(String name) throws IOException {
    picture(name, PHONE, "dark");
    return Matrix.isOn() ? picture(name, DESK, "light") : sized(DESK);
  }

  /** Like {@link #picture}, at both widths, and in the matrix with both schemes at each. */
  public Browser pictures(String name) throws IOException {
    return (Matrix.isOn()
            ? picture(name, PHONE, "light").picture(name, DESK, "dark")
            : picture(name, DESK, "light"))
        .picture(name);
  }

  private Browser picture(String name, int width, String scheme) throws IOException {
    sized(width);
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    String file = width + "-" + scheme + "-" + name + ".png";
    Files.write(
        Files.createDirectories(Built.TARGET.resolve("screenshots")).resolve(file),
        driver.getScreenshotAs(OutputType.BYTES));
    if (!driver
        .executeScript(
            "return document.documentElement.scrollWidth <= document.documentElement.clientWidth")
        .equals(true)) {
      flaws.add(file + " does not fit");
    }
    if (driver.executeScript("return typeof axe").equals("undefined")) {
      driver.executeScript(Bundled.text(Browser.class, "/axe.min.js"));
    }
    ((List<?>)
            driver.executeScript(
                "return axe.run({preload: false, resultTypes: ['violations']}).then(all =>"
                    + " all.violations.map(one => one.id + ' at ' + one.nodes.slice(0, 3).map(node"
                    + " => node.target)))"))
        .forEach(violation -> flaws.add(file + ": " + violation));
    return this;
  }

  /**
   * Since the last call: errors of scripts, whatever the Content-Security-Policy has blocked, and
   * the flaws of pictured pages.
   */
  public List<String> complaints() {
    List<String> all = new ArrayList<>(flaws);
    flaws.clear();
    driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("the server responded with a status of"))
        .forEach(all::add);
    return all;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
