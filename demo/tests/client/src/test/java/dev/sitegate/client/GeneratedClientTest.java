package dev.sitegate.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.JSON;
import org.openapitools.client.api.DefaultApi;
import org.openapitools.client.model.Bulk;
import org.openapitools.client.model.BulkLevelsInner;
import org.openapitools.client.model.CreateWebhookRequest;
import org.openapitools.client.model.NewPreview;
import org.openapitools.client.model.NewSite;
import org.openapitools.client.model.NewUser;
import org.openapitools.client.model.Preview;
import org.openapitools.client.model.Result;
import org.openapitools.client.model.Schedule;
import org.openapitools.client.model.SiteDetails;
import org.openapitools.client.model.UserDetails;

class GeneratedClientTest {
  private final Rig rig = Rig.withSamples();
  private final DefaultApi api = client();

  private DefaultApi client() {
    ApiClient client = new ApiClient().setBasePath("http://127.0.0.1:" + rig.http().port());
    client.setBearerToken(rig.run("token add deploy --role admin").strip());
    return new DefaultApi(client);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void aListThatTheCallerLeavesAloneStaysAndAnEmptyOneEmpties() throws ApiException {
    rig.run("group add gold");
    rig.run("group join gold acme");

    api.updateSite("acme", new SiteDetails().name("Renamed"), null, null, null);
    api.createSite(new NewSite().id("copy").clone("acme"), null, null);
    api.setPairStatus(
        "initech", "blog", new Schedule().status(Schedule.StatusEnum.CURTAINED), null, null, null);
    api.setStatuses(
        new Bulk()
            .addLevelsItem(new BulkLevelsInner().site("initech").app("blog"))
            .message("Later"),
        null,
        null);

    assertThat(api.getSite("acme").getName()).isEqualTo("Renamed");
    assertThat(api.getSite("acme").getHosts()).containsExactly("acme.example");
    assertThat(List.of(api.getSite("acme").getGroups(), api.getSite("copy").getGroups()))
        .containsOnly(List.of("gold"));
    assertThat(api.getPairStatus("initech", "blog").getWindows()).hasSize(1);
    api.updateSite("acme", new SiteDetails().hosts(List.of()), null, null, null);
    assertThat(api.getSite("acme").getHosts()).isEmpty();
  }

  @Test
  void aChangeThatWaitsForApprovalComesBackAsItsProposal() throws ApiException {
    rig.run("site edit acme --protected");

    Result waiting =
        api.setSiteStatus(
            "acme", new Schedule().status(Schedule.StatusEnum.DISABLED), null, null, null);
    Preview link = api.createPreview("acme", new NewPreview(), null, null);

    assertThat(waiting.getState()).isEqualTo(Result.StateEnum.PENDING);
    assertThat(waiting.getRevision()).isNull();
    assertThat(link.getState()).isEqualTo(Preview.StateEnum.PENDING);
    assertThat(link.getQuery()).isNotEmpty();
    rig.run("proposal approve " + waiting.getId());
    assertThat(rig.status("acme", "shop")).isEqualTo(Status.DISABLED);
  }

  @Test
  void filesDocumentsAndSettingsArriveWhole() throws ApiException, IOException {
    byte[] picture = {(byte) 0x89, 0, (byte) 0xFF, '"'};
    api.putSiteFile(
        "acme",
        "/a.png",
        Files.write(rig.folder.resolve("a.png"), picture).toFile(),
        null,
        null,
        null,
        null);
    api.setPairSettings("acme", "shop", Map.of("general.page_size", 7), null, null, null);
    api.callImport(
        Map.of("sites", Map.of("hooli", Map.of("name", "Hooli"))),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);

    File fetched = api.getSiteFile("acme", "/a.png", null);
    assertThat(fetched).hasBinaryContent(picture);
    Files.delete(fetched.toPath());
    assertThat(rig.get("acme", "shop.general.page_size")).isEqualTo("7");
    assertThat(api.getSite("hooli").getName()).isEqualTo("Hooli");
  }

  @Test
  void aNewPasswordLeavesAUsersSitesAlone() throws ApiException {
    api.createUser(new NewUser().name("ada").password(Rig.PASSWORD).sites(List.of("acme")));

    assertThat(
            api.updateUser("ada", new UserDetails().password("another long one"), null).getSites())
        .containsExactly("acme");
  }

  @Test
  void everyListCanBeRead() throws ReflectiveOperationException, ApiException {
    rig.caughtUp(rig.node());
    rig.run("group add gold");
    rig.run("set shop.general.title Gold --group gold");
    rig.run("user add ada@example.com --provider --role viewer");
    api.createWebhook(
        new CreateWebhookRequest()
            .url(rig.keep(new Receiver()).url())
            .format(CreateWebhookRequest.FormatEnum.SLACK));
    List<Method> lists =
        Arrays.stream(DefaultApi.class.getMethods())
            .filter(method -> method.getName().matches("list\\w+(?<!Call|Async|Info)"))
            .toList();
    int read = 0;

    for (Method list : lists) {
      try {
        assertThat(JSON.serialize(list.invoke(api, new Object[list.getParameterCount()])))
            .contains("items");
        read++;
      } catch (InvocationTargetException e) {
        assertThat(e.getCause())
            .as(list.getName())
            .hasMessageContaining("Missing the required parameter");
      }
    }

    assertThat(read).isGreaterThanOrEqualTo(8);
  }
}
