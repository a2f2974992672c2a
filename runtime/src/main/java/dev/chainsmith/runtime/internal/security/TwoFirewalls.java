package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.dispatch.IntegrationPlugs;
import java.lang.System.Logger.Level;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;

/** Spring Security's firewall and ours have the same switches, and each must be set. */
public final class TwoFirewalls {
  private static final String OURS = dev.chainsmith.runtime.HttpFirewall.class.getName();

  private TwoFirewalls() {}

  public static void explain(ListableBeanFactory beans, IntegrationPlugs plugs) {
    boolean relaxed = hasBean(beans, org.springframework.security.web.firewall.HttpFirewall.class);
    if (relaxed || beans.containsBean(SpringsChains.PROXY)) {
      plugs.noteOnSwitches =
          ". There are two firewalls, and this is Chainsmith's, not Spring Security's: set the switch on a bean of type "
              + OURS;
    }
    if (relaxed && !hasBean(beans, dev.chainsmith.runtime.HttpFirewall.class)) {
      Log.LOGGER.log(
          Level.WARNING,
          "There are two firewalls. Spring Security's has been replaced, but Chainsmith's is still the strict one. Fix: declare a bean of type "
              + OURS
              + " with the same switches.");
    }
  }

  private static boolean hasBean(ListableBeanFactory beans, Class<?> type) {
    return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false).length > 0;
  }
}
