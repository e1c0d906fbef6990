import { useState, type ReactNode } from "react";

import { describeProblem } from "~lib/account/describe";
import { canSignIn } from "~lib/account/settings";
import type { Account } from "~lib/account/types";
import { ask } from "~lib/messaging/ask";
import type { Overview } from "~lib/messaging/messages/account";
import { t } from "~lib/text";

import { Select } from "../controls/select";
import type { Perform } from "./use-overview";

function SignedIn({ account, perform }: { account: Account; perform: Perform }): ReactNode {
  const { name, organization, organizations } = account;
  const [isLeaving, setLeaving] = useState(false);
  const signOut = async (): Promise<void> => {
    setLeaving(true);
    await perform(ask("signOut", {}));
    setLeaving(false);
  };
  return (
    <>
      <div className="row">
        <span className="avatar" aria-hidden>
          {[...name][0]}
        </span>
        <p className="spacer">
          <strong>{name}</strong>
          {organizations.length === 1 && <span className="muted line">{organization?.name}</span>}
        </p>
        <button type="button" disabled={isLeaving} onClick={() => void signOut()}>
          {t("signOut")}
        </button>
      </div>
      {organization && organizations.length > 1 && (
        <Select
          label={t("organization")}
          value={organization.id}
          options={organizations.map((option) => [option.id, option.name])}
          onChange={(id) => void perform(ask("chooseOrganization", { id }))}
        />
      )}
    </>
  );
}

/** 保存 can end the sign-in while the top of the popup is scrolled away. */
function reveal(element: HTMLElement | null): void {
  element?.parentElement?.scrollIntoView({ block: "nearest" });
}

export function AccountSection({
  overview,
  perform,
}: {
  overview: Overview;
  perform: Perform;
}): ReactNode {
  const { account, settings, isSigningIn, signInProblem } = overview;
  return (
    <section aria-label={t("account")}>
      {account ? (
        <SignedIn account={account} perform={perform} />
      ) : (
        <div className="row">
          <p className="spacer muted">{t(isSigningIn ? "signingIn" : "accountOptional")}</p>
          <button
            type="button"
            className={canSignIn(settings) ? "primary" : undefined}
            disabled={isSigningIn}
            onClick={() => void perform(ask("signIn", {}))}
          >
            {t("signIn")}
          </button>
        </div>
      )}
      {!account && signInProblem && (
        <p key={signInProblem.code} ref={reveal} className="callout warning" role="alert">
          {signInProblem.code === "notSetUp"
            ? t("accountNeedsSettings")
            : describeProblem(signInProblem)}
        </p>
      )}
    </section>
  );
}
